package wavefive.analysis.estimate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.Spikes;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.result.Waveform;

/**
 * The pulses of one trial, each with the inverse of the noise power in its own sweep. Nobody writes to the arrays.
 *
 * @param samples of the epoch
 * @param weights in 1/µV²
 */
public record WeightedSweeps(int[] samples, double[] weights) {
    /**
     * A sweep counts less than the EEG around it only beyond this multiple of its usual power. Following every chance
     * difference would favour the sweeps in which noise happens to cancel the response.
     */
    private static final double NOISIER = 2;

    /** The EEG around a sweep is measured in so many windows to each side. */
    private static final int AROUND = 6;

    static WeightedSweeps alike(double[] pulses, double weight) {
        int[] samples =
                IntStream.range(0, pulses.length).filter(t -> pulses[t] != 0).toArray();
        double[] weights = new double[samples.length];
        Arrays.fill(weights, weight);
        return new WeightedSweeps(samples, weights);
    }

    /** @param noise the epoch in the band of muscle noise */
    static WeightedSweeps of(double[] pulses, double[] noise, Epoch epoch, LagWindow window) {
        int first = (int) (window.fromMs() * Waveform.SAMPLES_PER_MS) - Spikes.GUARD;
        int end = (int) (window.toMs() * Waveform.SAMPLES_PER_MS) + Spikes.GUARD;
        int[] samples = IntStream.range(0, pulses.length)
                .filter(t -> pulses[t] != 0 && !epoch.isZeroed(t, t + end))
                .toArray();
        double[] energy = new double[noise.length + 1];
        for (int i = 0; i < noise.length; i++) {
            energy[i + 1] = energy[i] + noise[i] * noise[i];
        }
        int length = end - first;
        IntToDoubleFunction powerAt = t -> (energy[t + end] - energy[t + first]) / length;
        double calm = usual(Arrays.stream(samples).mapToDouble(powerAt));
        double[] weights = Arrays.stream(samples)
                .mapToDouble(t -> {
                    double own = powerAt.applyAsDouble(t);
                    double around = usual(IntStream.rangeClosed(-AROUND, AROUND)
                            .map(k -> t + k * length)
                            .filter(at -> at + first >= 0 && at + end < energy.length)
                            .mapToDouble(powerAt));
                    // Under a nanovolt, the amplifier was at its rail: that is no calm moment.
                    return own > 1e-6
                            ? epoch.gain() * epoch.gain() / Math.max(Math.max(calm, around), own / NOISIER)
                            : 0;
                })
                .toArray();
        return new WeightedSweeps(samples, weights);
    }

    /** From the lower quartile, which holds even where most sweeps have a spike. */
    private static double usual(DoubleStream powers) {
        double[] sorted = powers.sorted().toArray();
        return sorted.length == 0 ? 0 : NoiseWeights.CALM * sorted[sorted.length / 4];
    }
}
