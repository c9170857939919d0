package wavefive.stats;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Tests whether independent vectors share a mean other than zero. If they do not, and each is as likely as its
 * negative, any choice of signs is as likely as the one observed, whatever their sizes and distributions.
 */
public final class SignFlipTest {
    private SignFlipTest() {}

    /**
     * The statistic sums, over the components, the squared total divided by the total of squares. The result is
     * (1 + draws at least as large) / (1 + draws), which is never too small (Phipson and Smyth 2010).
     */
    public static double p(List<double[]> vectors, int draws, long seed) {
        if (vectors.isEmpty()) {
            return 1;
        }
        double[] squares = new double[vectors.get(0).length];
        double[] totals = new double[squares.length];
        for (double[] vector : vectors) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] += vector[i] * vector[i];
                totals[i] += vector[i];
            }
        }
        double observed = statistic(totals, squares);
        var random = new SplittableRandom(seed);
        int asLarge = 0;
        for (int draw = 0; draw < draws; draw++) {
            double[] flipped = new double[squares.length];
            for (double[] vector : vectors) {
                double sign = 2 * random.nextInt(2) - 1;
                for (int i = 0; i < flipped.length; i++) {
                    flipped[i] += sign * vector[i];
                }
            }
            if (statistic(flipped, squares) >= observed) {
                asLarge++;
            }
        }
        return (1.0 + asLarge) / (1.0 + draws);
    }

    private static double statistic(double[] totals, double[] squares) {
        double sum = 0;
        for (int i = 0; i < totals.length; i++) {
            sum += squares[i] > 0 ? totals[i] * totals[i] / squares[i] : 0;
        }
        return sum;
    }
}
