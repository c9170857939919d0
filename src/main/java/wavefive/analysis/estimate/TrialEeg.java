package wavefive.analysis.estimate;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.clean.Epoch;
import wavefive.dsp.Fft;

/** An epoch with what estimators derive from it, made once for all the trial's streams. Safe from many threads. */
public final class TrialEeg {
    private final Epoch epoch;
    private final Map<SpectrumKey, double[]> spectra = new HashMap<>();
    private @Nullable NoiseWeights weights;
    private double @Nullable [] muscle;

    /** @param channel null for the mean of the channels */
    private record SpectrumKey(@Nullable String channel, int size, boolean weighted) {}

    public TrialEeg(Epoch epoch) {
        this.epoch = epoch;
    }

    Epoch epoch() {
        return epoch;
    }

    /** Every channel gets the weights of the mean, so that the channels' responses add up to the mean's. */
    synchronized double[] spectrum(@Nullable String channel, Fft fft, boolean weighted) {
        return spectra.computeIfAbsent(
                new SpectrumKey(channel, fft.size(), weighted),
                unknown -> fft.forward(
                        weighted ? weights().weighEeg(epoch.microvolts(channel)) : epoch.microvolts(channel)));
    }

    /** The mean of the channels in the band of muscle noise. */
    synchronized double[] muscle() {
        if (muscle == null) {
            muscle = NoiseWeights.MUSCLE.apply(epoch.microvolts());
        }
        return muscle;
    }

    synchronized NoiseWeights weights() {
        if (weights == null) {
            weights = new NoiseWeights(epoch, inverseVariance());
        }
        return weights;
    }

    /** During the sound. */
    double inverseVariance() {
        double[] eeg = epoch.microvolts();
        int count = epoch.soundSamples();
        double sum = 0;
        double squares = 0;
        for (int i = Epoch.LEAD; i < Epoch.LEAD + count; i++) {
            sum += eeg[i];
            squares += eeg[i] * eeg[i];
        }
        return 1 / Math.max(1e-12, squares / count - sum * sum / count / count);
    }
}
