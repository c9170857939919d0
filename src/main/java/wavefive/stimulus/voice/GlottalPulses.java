package wavefive.stimulus.voice;

import java.util.stream.DoubleStream;
import wavefive.io.Progress;

/** Marks the waveform's minimum in each cycle of a voice, as Praat's "To PointProcess (periodic, peaks)" does. */
public final class GlottalPulses {
    /** Resample slower recordings: a cycle must span several samples. */
    public static final int MIN_RATE_HZ = 8000;

    /** The next pulse is sought between these many periods away. */
    private static final double NEAREST = 0.8;

    private static final double FARTHEST = 1.25;

    private final float[] x;
    private final int rateHz;
    private final PitchTrack pitch;
    private final DoubleStream.Builder found = DoubleStream.builder();
    private double lastRightward = Double.NEGATIVE_INFINITY;

    private GlottalPulses(float[] x, int rateHz, PitchTrack pitch) {
        this.x = x;
        this.rateHz = rateHz;
        this.pitch = pitch;
    }

    /** Rising times in seconds, unsmoothed. As in Praat, sample n lies at (n + ½) / rate. */
    public static double[] find(float[] x, int rateHz, PitchRange range, Progress.Part progress) {
        PitchTrack pitch = PitchTrack.of(x, rateHz, range, progress);
        var pulses = new GlottalPulses(x, rateHz, pitch);
        double margin = pitch.stepSeconds() / 2;
        int runStart = 0;
        for (int frame = 0; frame < pitch.hz().length; frame++) {
            if (pitch.hzOf(frame) == 0) {
                runStart = frame + 1;
            } else if (pitch.hzOf(frame + 1) == 0) {
                pulses.markRun(pitch.secondsOf(runStart) - margin, pitch.secondsOf(frame) + margin);
            }
        }
        return pulses.found.build().sorted().distinct().toArray();
    }

    private void markRun(double from, double to) {
        double middle = (from + to) / 2;
        double halfPeriod = 0.5 / pitch.hzAt(middle);
        double first = minimumIn(middle - halfPeriod, middle + halfPeriod);
        found.add(first);
        walkLeft(first, from);
        walkRight(first, to);
    }

    private void walkLeft(double start, double limit) {
        double t = start;
        for (double hz = pitch.hzAt(t); hz > 0 && t >= limit; hz = pitch.hzAt(t)) {
            double next = minimumIn(t - FARTHEST / hz, t - NEAREST / hz);
            if (next >= t) {
                return;
            }
            t = next;
            if (t - lastRightward > NEAREST / hz) {
                found.add(t);
            }
        }
    }

    private void walkRight(double start, double limit) {
        double t = start;
        for (double hz = pitch.hzAt(t); hz > 0 && t <= limit; hz = pitch.hzAt(t)) {
            double next = minimumIn(t + NEAREST / hz, t + FARTHEST / hz);
            if (next <= t) {
                return;
            }
            t = next;
            found.add(t);
            lastRightward = t;
        }
    }

    private double minimumIn(double fromSeconds, double toSeconds) {
        int from = within(Math.floor(fromSeconds * rateHz - 0.5));
        int to = within(Math.ceil(toSeconds * rateHz - 0.5));
        int lowest = from;
        for (int i = from + 1; i <= to; i++) {
            if (x[i] < x[lowest]) {
                lowest = i;
            }
        }
        double shift = 0;
        if (lowest > from && lowest < to) {
            double left = x[lowest - 1];
            double right = x[lowest + 1];
            shift = (left - right) / (2 * (left + right - 2.0 * x[lowest]));
        }
        return (lowest + shift + 0.5) / rateHz;
    }

    private int within(double sample) {
        return (int) Math.max(0, Math.min(x.length - 1, sample));
    }
}
