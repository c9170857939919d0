package wavefive.stats;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The mean of independent values, and how sure it is.
 *
 * @param sem the standard error of the mean; null for a single value
 */
public record Sample(int n, double mean, @Nullable Double sem) {
    /** @param values at least one, all finite */
    public static Sample of(double... values) {
        if (values.length == 0) {
            throw new IllegalArgumentException("A mean needs at least one value.");
        }
        requireFinite(values);
        int n = values.length;
        return new Sample(n, StatUtils.mean(values), n == 1 ? null : Math.sqrt(StatUtils.variance(values) / n));
    }

    static double[] differences(double[] first, double[] second) {
        if (first.length != second.length) {
            throw new IllegalArgumentException(first.length + " values cannot be paired with " + second.length + ".");
        }
        double[] differences = new double[first.length];
        Arrays.setAll(differences, i -> first[i] - second[i]);
        requireFinite(differences);
        return differences;
    }

    private static void requireFinite(double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("Every value must be a finite number.");
        }
    }
}
