package wavefive.analysis.decoder;

import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.special.Gamma;

/**
 * The test of one condition's reconstructions at one multiple of the tempo. A peak alone proves nothing, since a decoder
 * that was trained on a beat makes one out of noise. So its phase must also keep step with the sound's envelope.
 *
 * @param p that the phases are random, corrected for the number of multiples
 */
record TempoPeak(int multiple, double decibels, double p) {
    private static final double LEAST_DB = 3;
    private static final double ALPHA = 0.01;

    static TempoPeak of(List<TempoSpectrum> trials, int multiple) {
        // Each trial's Rayleigh statistic is exponential by chance. Every trial trains the others' decoders, so each
        // counts half.
        double sum = trials.stream()
                .mapToDouble(trial -> trial.locking()[multiple - 1])
                .sum();
        return new TempoPeak(
                multiple,
                trials.stream().collect(Collectors.averagingDouble(trial -> trial.peakDb(multiple))),
                Math.min(1, TempoSpectrum.HARMONICS * Gamma.regularizedGammaQ(trials.size() / 2.0, sum / 2)));
    }

    boolean standsOut() {
        return decibels >= LEAST_DB && p <= ALPHA;
    }
}
