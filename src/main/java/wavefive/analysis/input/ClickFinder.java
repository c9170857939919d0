package wavefive.analysis.input;

import java.util.Optional;
import java.util.stream.IntStream;
import wavefive.dsp.Signals;
import wavefive.sound.Sound;

/** Finds the clicks of a train that is given only as a sound. */
enum ClickFinder {
    /** For a sound that may be anything. */
    STRICT(0.0003),
    /** For one that the analyst says has pulses, which may be filtered and ring. */
    LENIENT(0.0015);

    private static final double ENERGY_IN_CLICKS = 0.9;
    private static final int LEAST_CLICKS = 3;

    /** Longer than any chirp or pip for an ABR. */
    private static final double LONGEST_LONE_SECONDS = 0.03;

    private final double clickSeconds;

    ClickFinder(double clickSeconds) {
        this.clickSeconds = clickSeconds;
    }

    /** When each click rises, in seconds. Empty if the sound is no click train. */
    Optional<double[]> in(Sound sound) {
        float[] x = sound.monoSamples();
        double peak = Signals.peak(x);
        // Random clicks that overlap add, and then single ones reach only a half to a quarter of the peak.
        return above(peak / 2, x, sound.rateHz()).or(() -> above(peak / 5, x, sound.rateHz()));
    }

    /** When the sound begins, if all of it is one click, pip or chirp. */
    static Optional<Double> loneSoundIn(Sound sound) {
        float[] x = sound.monoSamples();
        double audible = Signals.peak(x) / 100;
        int first = IntStream.range(0, x.length)
                .filter(i -> Math.abs(x[i]) > audible)
                .findFirst()
                .orElse(x.length);
        int end = (int) Math.min(x.length, first + LONGEST_LONE_SECONDS * sound.rateHz());
        return first < x.length && IntStream.range(end, x.length).noneMatch(i -> Math.abs(x[i]) > 5 * audible)
                ? Optional.of((double) first / sound.rateHz())
                : Optional.empty();
    }

    private Optional<double[]> above(double threshold, float[] x, int rateHz) {
        int width = (int) Math.ceil(clickSeconds * rateHz);
        var found = IntStream.builder();
        double inClicks = 0;
        int free = 0;
        for (int i = 0; i < x.length; i++) {
            // Random clicks may all but touch. Exact silence between them tells them from ringing.
            if ((i >= free || x[i - 1] == 0) && Math.abs(x[i]) > threshold) {
                found.add(i);
                int end = Math.min(x.length, i + width);
                for (int k = Math.max(free, i - width); k < end; k++) {
                    inClicks += (double) x[k] * x[k];
                }
                free = end;
            }
        }
        int[] starts = found.build().toArray();
        // A tone or a burst passes the threshold again as soon as it may.
        long crowded = IntStream.range(1, starts.length)
                .filter(i -> starts[i] - starts[i - 1] < 2 * width)
                .count();
        boolean clicks = starts.length >= LEAST_CLICKS
                && 3 * crowded < starts.length
                && inClicks >= ENERGY_IN_CLICKS * Math.pow(Signals.rms(x), 2) * x.length;
        return clicks
                ? Optional.of(IntStream.of(starts)
                        .mapToDouble(i -> (double) i / rateHz)
                        .toArray())
                : Optional.empty();
    }
}
