package wavefive.analysis.decoder;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How well one condition's envelope is reconstructed in one band, from trials left out of training.
 *
 * @param z of r, among the accuracies of single trials with shifted envelopes
 * @param p the share of the shifts, the truth among them, whose mean accuracy is at least r
 * @param generalR of a model trained on all conditions; null if there is only one
 * @param pattern in µV per standard deviation of the reconstruction, by channel, then by lag at {@code rateHz}
 */
record Decoding(
        String condition,
        DecoderBand band,
        int trials,
        int components,
        double r,
        double nullR,
        double z,
        double p,
        @Nullable Double generalR,
        double rateHz,
        double[][] pattern,
        List<TempoSpectrum> spectra) {

    /** The normal distribution's upper 0.5 %: 5 % shared among the ten bands of a sweep. */
    private static final double LEAST_Z = 2.58;

    boolean isAboveNull() {
        return beatsEveryShift() && z > LEAST_Z;
    }

    boolean beatsEveryShift() {
        return p < 1.5 / (DesignMatrix.SHIFTS + 1);
    }
}
