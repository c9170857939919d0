package wavefive.stimulus;

import java.util.Arrays;
import wavefive.dsp.IirFilter;

/** Evens out the slow changes of loudness in music (Shan, Cappelloni and Maddox 2024). */
public final class SlowEnvelope {
    /** The share of the envelope's standard deviation that is added to it, so that silence is not raised. */
    private static final double SOFTENING = 0.1;

    private static final double TRIM_FRAME_SECONDS = 0.5;
    /** 20 dB. */
    private static final double TRIM_POWER_RATIO = 0.01;

    private SlowEnvelope() {}

    /**
     * Divides a whole piece by its envelope, drops its quiet ends and sets the reference level.
     *
     * @param cutoffHz of the envelope; 0.1 is the published value
     */
    public static float[] flatten(float[] x, int rateHz, double cutoffHz) {
        float[] y = flattenUntrimmed(x, rateHz, cutoffHz);
        SampleRange kept = withoutQuietEnds(y, rateHz);
        return kept.length() == y.length
                ? y
                : ReferenceRms.toReferenceInPlace(Arrays.copyOfRange(y, kept.start(), kept.end()));
    }

    static float[] flattenUntrimmed(float[] x, int rateHz, double cutoffHz) {
        float[] y = envelope(x, rateHz, cutoffHz);
        double offset = SOFTENING * Math.sqrt(new SampleRange(0, y.length).variance(y)) + Float.MIN_NORMAL;
        for (int i = 0; i < y.length; i++) {
            y[i] = (float) (x[i] / (y[i] + offset));
        }
        return ReferenceRms.toReferenceInPlace(y);
    }

    /**
     * The magnitude after a zero-phase first-order low-pass. The ends are mirrored for one period of the cut-off: a
     * filter that started from the first sample would give a piece that begins softly a loud opening.
     */
    private static float[] envelope(float[] x, int rateHz, double cutoffHz) {
        IirFilter filter = IirFilter.lowPass(1, cutoffHz, rateHz);
        float[] envelope = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            envelope[i] = Math.abs(x[i]);
        }
        // Filtering about the mean starts the filter there, which matters in pieces too short for it to settle.
        float mean = (float) new SampleRange(0, x.length).mean(envelope);
        add(envelope, -mean);
        int mirrored = (int) Math.min(x.length, rateHz / cutoffHz);
        float[] before = reverse(Arrays.copyOf(envelope, mirrored));
        float[] after = reverse(Arrays.copyOfRange(envelope, x.length - mirrored, x.length));
        IirFilter.Run forwards = filter.start();
        forwards.filterInPlace(before);
        forwards.filterInPlace(envelope);
        forwards.filterInPlace(after);
        IirFilter.Run backwards = filter.start();
        backwards.filterInPlace(reverse(after));
        backwards.filterInPlace(reverse(envelope));
        add(envelope, mean);
        return reverse(envelope);
    }

    private static SampleRange withoutQuietEnds(float[] x, int rateHz) {
        int frame = (int) Math.round(TRIM_FRAME_SECONDS * rateHz);
        double[] powers = new double[(x.length - 1) / frame + 1];
        Arrays.setAll(powers, i -> new SampleRange(i * frame, (int) Math.min(x.length, (i + 1L) * frame)).variance(x));
        double threshold = TRIM_POWER_RATIO * Arrays.stream(powers).max().orElseThrow();
        int first = 0;
        while (powers[first] < threshold) {
            first++;
        }
        int last = powers.length - 1;
        while (powers[last] < threshold) {
            last--;
        }
        return new SampleRange(first * frame, (int) Math.min(x.length, (last + 1L) * frame));
    }

    private static void add(float[] x, float amount) {
        for (int i = 0; i < x.length; i++) {
            x[i] += amount;
        }
    }

    private static float[] reverse(float[] x) {
        for (int i = 0; i < x.length / 2; i++) {
            float first = x[i];
            x[i] = x[x.length - 1 - i];
            x[x.length - 1 - i] = first;
        }
        return x;
    }
}
