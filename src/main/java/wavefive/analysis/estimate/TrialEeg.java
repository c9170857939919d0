package wavefive.analysis.estimate;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.clean.Epoch;
import wavefive.dsp.Fft;

/** An epoch with what estimators derive from it, made once for all the trial's streams. Safe from many threads. */
public final class TrialEeg {
    private final Epoch epoch;
    private final Map<Fft, double[]> spectra = new HashMap<>();
    private final Map<Fft, double[]> weightedSpectra = new HashMap<>();
    private @Nullable Weights weights;

    public TrialEeg(Epoch epoch) {
        this.epoch = epoch;
    }

    Epoch epoch() {
        return epoch;
    }

    synchronized double[] spectrum(Fft fft) {
        return spectra.computeIfAbsent(fft, unknown -> fft.forward(epoch.microvolts()));
    }

    synchronized double[] weightedSpectrum(Fft fft) {
        return weightedSpectra.computeIfAbsent(
                fft, unknown -> fft.forward(weights().weighEeg()));
    }

    synchronized Weights weights() {
        if (weights == null) {
            weights = new Weights(epoch, inverseVariance());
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
