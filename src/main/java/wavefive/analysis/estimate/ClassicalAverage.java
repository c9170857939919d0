package wavefive.analysis.estimate;

import java.util.Optional;

/**
 * The mean of the EEG around each pulse, with trials weighted by inverse variance. Periodic clicks need it, having no
 * power between their harmonics. The result repeats with the clicks, so the noise comes from the halves' difference.
 */
public final class ClassicalAverage implements Estimator {
    private final double[][] sums = new double[2][Estimate.LAGS];
    private final double[] weights = new double[2];
    private int trials;

    @Override
    public Runnable prepare(Observation observation) {
        double[] pulses = observation.rows()[0];
        double[] eeg = observation.epoch().microvolts();
        double[][] sweeps = new double[2][Estimate.LAGS];
        double[] counts = new double[2];
        int pulse = 0;
        for (int t = 0; t < pulses.length; t++) {
            if (pulses[t] != 0) {
                // In twos, so that clicks of alternating polarity give each half both.
                int half = pulse++ / 2 % 2;
                counts[half]++;
                for (int i = 0; i < Estimate.LAGS; i++) {
                    sweeps[half][i] += eeg[t + Estimate.FIRST_LAG + i];
                }
            }
        }
        double weight = observation.weight();
        return () -> {
            // Trials swap the halves, since one of them gets any odd sweeps.
            int swap = trials++ / 2 % 2;
            for (int half = 0; half < 2; half++) {
                weights[half ^ swap] += weight * counts[half];
                sums[half ^ swap] =
                        Estimate.mix(1, sums[half ^ swap], weight, sweeps[half]).values();
            }
        };
    }

    @Override
    public Optional<Estimate> estimate() {
        if (weights[0] == 0 || weights[1] == 0) {
            return Optional.empty();
        }
        Estimate mean = Estimate.ofHalves(sums, weights);
        return Optional.of(new Estimate(
                mean.response(), Estimate.mix(0.5 / weights[0], sums[0], -0.5 / weights[1], sums[1]), mean.halves()));
    }
}
