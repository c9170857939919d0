package wavefive.analysis.estimate;

import java.util.Optional;
import wavefive.analysis.input.EstimatorKind;

/**
 * The mean of the EEG around each pulse, weighted sweep by sweep or trial by trial. Periodic clicks need it, having no
 * power between their harmonics. The result repeats with the clicks, so the noise comes from the halves' difference.
 */
final class ClassicalAverage implements Estimator {
    /** Where wave V lies, and so where the noise matters most. */
    private static final int WEIGHED_LAG = 70;

    private final EstimatorKind kind;
    private final double[][] sums = new double[2][Estimate.LAGS];
    private final double[] weights = new double[2];
    private int trials;

    ClassicalAverage(EstimatorKind kind) {
        this.kind = kind;
    }

    @Override
    public Runnable prepare(Observation observation) {
        double[] pulses = observation.rows()[0];
        double[] eeg = observation.epoch().microvolts();
        double[][] sweeps = new double[2][Estimate.LAGS];
        double[] counts = new double[2];
        boolean bySweep = kind == EstimatorKind.WEIGHTED;
        double trialWeight = observation.eeg().inverseVariance();
        // Zeroed sweeps get no weight of their own, which leaves nothing to make up for.
        double gain = bySweep ? observation.epoch().gain() : 1;
        int pulse = 0;
        for (int t = 0; t < pulses.length; t++) {
            if (pulses[t] != 0) {
                // In twos, so that clicks of alternating polarity give each half both.
                int half = pulse++ / 2 % 2;
                double weight = bySweep ? observation.eeg().weights().at(t + WEIGHED_LAG) : trialWeight;
                counts[half] += weight;
                for (int i = 0; i < Estimate.LAGS; i++) {
                    sweeps[half][i] += weight * eeg[t + Estimate.FIRST_LAG + i];
                }
            }
        }
        return () -> {
            // Trials swap the halves, since one of them gets any odd sweeps.
            int swap = trials++ / 2 % 2;
            for (int half = 0; half < 2; half++) {
                weights[half ^ swap] += counts[half];
                sums[half ^ swap] = Estimate.mix(1, sums[half ^ swap], 1 / gain, sweeps[half])
                        .values();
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
