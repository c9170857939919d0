package wavefive.analysis.result;

import java.util.Arrays;

/**
 * A response against the lag since the sound reached the ear, at 10 kHz. Nobody writes to the array.
 *
 * @param firstSample the lag of the first value, in samples
 */
public record Waveform(int firstSample, double[] values) {
    public static final int RATE_HZ = 10_000;
    public static final double SAMPLES_PER_MS = RATE_HZ / 1000.0;

    public double lagMs(int index) {
        return (firstSample + index) / SAMPLES_PER_MS;
    }

    /** The index of the sample nearest to a lag. */
    public int indexAt(double lagMs) {
        return (int) Math.round(lagMs * SAMPLES_PER_MS) - firstSample;
    }

    /** The part from one lag to another, both included. */
    public Waveform between(double fromMs, double toMs) {
        int from = Math.max(0, indexAt(fromMs));
        int to = Math.min(values.length, indexAt(toMs) + 1);
        return new Waveform(firstSample + from, Arrays.copyOfRange(values, from, to));
    }
}
