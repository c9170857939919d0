package wavefive.stimulus.voice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.Text;

/**
 * The voiced stretches of a sound, after Polonenko and Maddox (2021).
 *
 * @param stretches for each, the frames of its three or more smoothed pulses
 */
public record Voicing(int rateHz, PitchRange range, List<int[]> stretches) {
    private static final int SMOOTHING_ROUNDS = 10;
    /** Neighbouring intervals that differ by more are a break in the voice, not jitter. */
    private static final double MAX_INTERVAL_RATIO = 1.6;

    private static final int MIN_PULSES = 3;
    /** Read speech is voiced for about half of its time. */
    private static final double MIN_USUAL_SHARE = 0.2;

    /**
     * @param range null to have it found
     * @throws InputException if nothing is voiced; the caller adds the file's name
     */
    public static Voicing find(float[] x, int rateHz, @Nullable PitchRange range, Progress.Part progress) {
        PitchRange used = range == null ? PitchRange.find(x, rateHz) : range;
        return of(GlottalPulses.find(x, rateHz, used, progress), rateHz, used);
    }

    /** @param pulseSeconds as {@link GlottalPulses#find} gives them */
    public static Voicing of(double[] pulseSeconds, int rateHz, PitchRange range) {
        int[] frames = Arrays.stream(smoothed(pulseSeconds))
                .mapToInt(seconds -> (int) (seconds * rateHz))
                .sorted()
                .distinct()
                .toArray();
        var stretches = new ArrayList<int[]>();
        int start = 0;
        for (int end = 1; end <= frames.length; end++) {
            if (end == frames.length || frames[end] - frames[end - 1] >= rateHz / range.lowHz()) {
                if (end - start >= MIN_PULSES) {
                    stretches.add(Arrays.copyOfRange(frames, start, end));
                }
                start = end;
            }
        }
        if (stretches.isEmpty()) {
            throw new InputException("No voice was found with a pitch of " + range.text()
                    + ". Check that the sound is speech, and that the range suits the talker.");
        }
        return new Voicing(rateHz, range, List.copyOf(stretches));
    }

    /** The times of the stretches' pulses, with frame n at n / rate as in every regressor. */
    public double[] pulseSeconds() {
        return stretches.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(frame -> (double) frame / rateHz)
                .toArray();
    }

    /** How long the voice sounds in all. */
    public double seconds() {
        return stretches.stream().mapToDouble(p -> p[p.length - 1] - p[0]).sum() / rateHz;
    }

    /** A warning, to follow the sound's name, if too little of a sound of this length is voiced. */
    public Optional<String> doubt(double soundSeconds) {
        double share = seconds() / soundSeconds;
        return share >= MIN_USUAL_SHARE
                ? Optional.empty()
                : Optional.of(Text.format(
                        "is voiced for only %.0f%% of its time, so it has few pulses. Look for long pauses, a loud bang, or a pitch outside %s.",
                        100 * share, range.text()));
    }

    /** The pitch that the voice is below for half of its time. */
    public double medianHz() {
        int[] periods = stretches.stream()
                .flatMapToInt(p -> IntStream.range(1, p.length).map(i -> p[i] - p[i - 1]))
                .sorted()
                .toArray();
        double left = seconds() * rateHz / 2;
        int i = 0;
        while (left > periods[i]) {
            left -= periods[i++];
        }
        return (double) rateHz / periods[i];
    }

    /** How much of a frame counts as voiced: a rise over its stretch's first cycle and a fall over the last. */
    public static double share(int[] stretch, int frame) {
        int last = stretch.length - 1;
        double edge = Math.min(
                (double) (frame - stretch[0]) / (stretch[1] - stretch[0]),
                (double) (stretch[last] - frame) / (stretch[last] - stretch[last - 1]));
        return edge >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, edge));
    }

    private static double[] smoothed(double[] seconds) {
        double[] t = seconds;
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            double[] next = t.clone();
            for (int i = 1; i < t.length - 1; i++) {
                double before = t[i] - t[i - 1];
                double after = t[i + 1] - t[i];
                if (Math.max(before, after) < MAX_INTERVAL_RATIO * Math.min(before, after)) {
                    next[i] = (t[i - 1] + t[i] + t[i + 1]) / 3;
                }
            }
            t = next;
        }
        return t;
    }
}
