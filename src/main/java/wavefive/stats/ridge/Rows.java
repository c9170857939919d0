package wavefive.stats.ridge;

import java.util.Arrays;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** The inner loops. The compiler vectorises a loop only if all its arrays share one index and nothing is summed up. */
final class Rows {
    private Rows() {}

    static void add(double[] sum, int from, double a, double[] x) {
        for (int j = from; j < sum.length; j++) {
            sum[j] += a * x[j];
        }
    }

    /** Four rows at once, from row {@code k}, which saves three loads and stores of the sum. */
    static void addFour(double[] sum, int from, double a, double b, double c, double d, double[][] rows, int k) {
        double[] w = rows[k];
        double[] x = rows[k + 1];
        double[] y = rows[k + 2];
        double[] z = rows[k + 3];
        for (int j = from; j < sum.length; j++) {
            sum[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
        }
    }

    static double dot(double[] x, double[] y, int from) {
        double sum = 0;
        for (int j = from; j < x.length; j++) {
            sum += x[j] * y[j];
        }
        return sum;
    }

    static double mean(double[] x) {
        return Arrays.stream(x).average().orElseThrow();
    }

    static double correlation(double[] x, double[] y) {
        double r = x.length < 2 ? 0 : new PearsonsCorrelation().correlation(x, y);
        return Double.isFinite(r) ? r : 0;
    }
}
