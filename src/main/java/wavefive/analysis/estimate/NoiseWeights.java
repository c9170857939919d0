package wavefive.analysis.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;

/**
 * How much each moment of a trial counts. Above 30 Hz that is the inverse of the local power of muscle noise. Slower
 * activity has one weight for the whole trial, since weights that change between a sound and its late response would
 * shrink that response.
 */
final class NoiseWeights {
    private static final int BLOCK = Waveform.RATE_HZ / 100;
    /** In blocks to each side: a Hann window of 0.3 s. */
    private static final int REACH = 15;

    private static final double[] HANN = IntStream.range(0, REACH)
            .mapToDouble(k -> 1 + Math.cos(Math.PI * k / REACH))
            .toArray();
    /**
     * Power under this multiple of the trial's lower quartile counts as calm. Following its chance dips would add noise,
     * and would favour the moments at which noise happens to cancel the response.
     */
    static final double CALM = 1.3;
    /** About the ratio of all EEG to its fast part, which keeps the bands' gains alike. */
    private static final double SLOW_OVER_FAST = 5;

    static final IirFilter MUSCLE =
            IirFilter.highPass(2, 100, Waveform.RATE_HZ).then(IirFilter.lowPass(2, 1500, Waveform.RATE_HZ));

    private final Epoch epoch;
    /** The root of the weight of each sample, in 1/µV. */
    private final double[] fastGains;

    private final double slowGain;

    NoiseWeights(Epoch epoch, double inverseVariance) {
        this.epoch = epoch;
        double[] noise = MUSCLE.apply(epoch.microvolts());
        double[] squares = new double[noise.length / BLOCK + 2];
        Arrays.setAll(squares, b -> sumOfSquares(noise, b * BLOCK - BLOCK / 2, b * BLOCK + BLOCK / 2));
        boolean[] kept = new boolean[squares.length];
        for (int b = 0; b < kept.length; b++) {
            kept[b] = !epoch.isZeroed(Math.max(0, b - 1) * BLOCK, (b + 1) * BLOCK);
        }
        double[] powers = new double[squares.length];
        Arrays.setAll(powers, b -> kept[b] ? around(b, squares, kept) / BLOCK / epoch.gain() / epoch.gain() : 0);
        // Under a nanovolt, the EEG was zeroed or the amplifier at its rail: that is no calm moment.
        double[] sorted = Arrays.stream(powers, Epoch.LEAD / BLOCK, (Epoch.LEAD + epoch.soundSamples()) / BLOCK + 1)
                .filter(power -> power > 1e-6)
                .sorted()
                .toArray();
        double calm = sorted.length == 0 ? Double.POSITIVE_INFINITY : CALM * sorted[sorted.length / 4];
        double[] gains = new double[powers.length];
        Arrays.setAll(gains, b -> kept[b] ? 1 / Math.sqrt(Math.max(calm, powers[b])) : 0);
        // The noise has served, and its array is reused.
        fastGains = noise;
        interpolate(gains, fastGains);
        slowGain = Math.min(1 / Math.sqrt(calm), SLOW_OVER_FAST * Math.sqrt(inverseVariance));
    }

    private static double sumOfSquares(double[] x, int from, int to) {
        double sum = 0;
        for (int i = Math.max(0, from); i < Math.min(x.length, to); i++) {
            sum += x[i] * x[i];
        }
        return sum;
    }

    private static double around(int block, double[] squares, boolean[] kept) {
        double sum = 0;
        double share = 0;
        for (int b = Math.max(0, block - REACH + 1); b < Math.min(squares.length, block + REACH); b++) {
            if (kept[b]) {
                sum += HANN[Math.abs(b - block)] * squares[b];
                share += HANN[Math.abs(b - block)];
            }
        }
        return sum / share;
    }

    /** The EEG times the root of the weights. Zeroed moments have no fast weight, so that band needs no correction. */
    double[] weighEeg(double[] microvolts) {
        return Crossover.mix(microvolts, slowGain, 1 / epoch.gain(), fastGains);
    }

    /** A row of a regressor times the root of the weights. */
    double[] weighRow(double[] row) {
        return Crossover.mix(row, slowGain, 1, fastGains);
    }

    /** Straight lines between the values at the start of each block. */
    private static void interpolate(double[] starts, double[] samples) {
        for (int from = 0; from < samples.length; from += BLOCK) {
            double start = starts[from / BLOCK];
            double slope = (starts[from / BLOCK + 1] - start) / BLOCK;
            for (int i = 0; i < Math.min(BLOCK, samples.length - from); i++) {
                samples[from + i] = start + slope * i;
            }
        }
    }
}
