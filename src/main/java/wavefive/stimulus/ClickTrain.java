package wavefive.stimulus;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The times of clicks. They are kept apart from the waveform, in which clicks that touch cannot be told apart.
 *
 * @param onsets frames from 0, ascending; two clicks may share one
 */
public record ClickTrain(int rateHz, int frames, int[] onsets) {
    /** No click starts this near the end, so that none is cut short. */
    static final int MAX_WIDTH_MICROS = 1000;

    /** A Poisson process with no dead time, given that it has exactly the expected number of clicks. */
    public static ClickTrain poisson(double perSecond, double seconds, int rateHz, long seed) {
        int frames = frames(perSecond, seconds, rateHz);
        int places = places(frames, rateHz);
        var random = new SplittableRandom(seed);
        int[] onsets = new int[(int) Math.round(perSecond * seconds)];
        Arrays.setAll(onsets, j -> (int) (random.nextDouble() * places));
        Arrays.sort(onsets);
        return new ClickTrain(rateHz, frames, onsets);
    }

    /** Each onset is rounded by itself, since a rounded period would drift. */
    public static ClickTrain periodic(double perSecond, double seconds, int rateHz) {
        int frames = frames(perSecond, seconds, rateHz);
        int places = places(frames, rateHz);
        int[] onsets = IntStream.iterate(0, j -> j + 1)
                .map(j -> (int) Math.min(places, Math.round(j * (double) rateHz / perSecond)))
                .takeWhile(onset -> onset < places)
                .toArray();
        return new ClickTrain(rateHz, frames, onsets);
    }

    public double[] onsetSeconds() {
        return Arrays.stream(onsets)
                .mapToDouble(onset -> (double) onset / rateHz)
                .toArray();
    }

    /**
     * Rectangles of at least one sample, never ramped. Those that overlap add.
     *
     * @param height see {@link ClickLevel}; negative for rarefaction
     */
    public float[] render(double widthMicros, double height) {
        if (!(widthMicros > 0 && widthMicros <= MAX_WIDTH_MICROS)) {
            throw new IllegalArgumentException("A click cannot last " + widthMicros + " microseconds");
        }
        int width = width(widthMicros, rateHz);
        float[] x = new float[frames];
        for (int onset : onsets) {
            for (int i = onset; i < onset + width; i++) {
                x[i] += (float) height;
            }
        }
        return x;
    }

    private static int frames(double perSecond, double seconds, int rateHz) {
        if (!(perSecond > 0 && perSecond <= rateHz && seconds * 1e6 >= MAX_WIDTH_MICROS)) {
            throw new IllegalArgumentException("No train has " + perSecond + " clicks a second for " + seconds + " s");
        }
        return Math.toIntExact(Math.round(seconds * rateHz));
    }

    private static int places(int frames, int rateHz) {
        return frames - width(MAX_WIDTH_MICROS, rateHz) + 1;
    }

    private static int width(double micros, int rateHz) {
        return (int) Math.max(1, Math.round(micros * rateHz / 1e6));
    }
}
