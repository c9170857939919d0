package wavefive.stats;

import java.util.Optional;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Student's two-sided test of paired values.
 *
 * @param difference the mean of first minus second
 * @param margin half the width of that mean's 95 % confidence interval
 */
public record PairedT(double difference, double margin, double t, double p) {
    /** A spread this small beside the mean is rounding. */
    private static final double LEAST_RELATIVE_SEM = 1e-12;

    /** Empty with fewer than two pairs, or if all differences are the same: t does not exist then. */
    public static Optional<PairedT> of(double[] first, double[] second) {
        double[] differences = Sample.differences(first, second);
        if (differences.length == 0) {
            return Optional.empty();
        }
        Sample sample = Sample.of(differences);
        Double sem = sample.sem();
        if (sem == null || sem <= LEAST_RELATIVE_SEM * Math.abs(sample.mean())) {
            return Optional.empty();
        }
        double t = sample.mean() / sem;
        var distribution = new TDistribution(sample.n() - 1);
        return Optional.of(new PairedT(
                sample.mean(),
                sem * distribution.inverseCumulativeProbability(0.975),
                t,
                2 * distribution.cumulativeProbability(-Math.abs(t))));
    }
}
