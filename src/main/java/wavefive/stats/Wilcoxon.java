package wavefive.stats;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.special.Erf;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.hipparchus.stat.ranking.TiesStrategy;

/**
 * Wilcoxon's two-sided signed-rank test of paired values. Zero differences are dropped, and ties share their mean
 * rank. The p-value counts all assignments of signs for up to 50 pairs, or up to 13 where there are ties or zeros.
 * Beyond that it is the normal approximation with the correction for ties and none for continuity.
 *
 * @param statistic the smaller of the two sums of ranks
 * @param n the pairs that differ
 */
public record Wilcoxon(double statistic, int n, double p, boolean exact) {
    private static final int MOST_EXACT = 50;
    private static final int MOST_EXACT_WITH_TIES = 13;

    /** Empty if no pair differs. */
    public static Optional<Wilcoxon> of(double[] first, double[] second) {
        double[] differences = Arrays.stream(Sample.differences(first, second))
                .filter(d -> d != 0)
                .toArray();
        int n = differences.length;
        if (n == 0) {
            return Optional.empty();
        }
        double[] ranks = new NaturalRanking(TiesStrategy.AVERAGE)
                .rank(Arrays.stream(differences).map(Math::abs).toArray());
        double positive = 0;
        for (int i = 0; i < n; i++) {
            positive += differences[i] > 0 ? ranks[i] : 0;
        }
        double statistic = Math.min(positive, n * (n + 1.0) / 2 - positive);
        boolean plain = Arrays.stream(ranks).distinct().count() == first.length;
        boolean exact = first.length <= (plain ? MOST_EXACT : MOST_EXACT_WITH_TIES);
        return Optional.of(
                new Wilcoxon(statistic, n, exact ? exactP(ranks, statistic) : normalP(ranks, statistic), exact));
    }

    private static double exactP(double[] ranks, double statistic) {
        // Shared ranks end in a half, so sums are counted in halves.
        double[] ways = new double[(int) (2 * statistic) + 1];
        ways[0] = 1;
        for (double rank : ranks) {
            int step = (int) (2 * rank);
            for (int sum = ways.length - 1; sum >= step; sum--) {
                ways[sum] += ways[sum - step];
            }
        }
        return Math.min(1, 2 * Arrays.stream(ways).sum() / Math.pow(2, ranks.length));
    }

    private static double normalP(double[] ranks, double statistic) {
        double mean = Arrays.stream(ranks).sum() / 2;
        double variance = Arrays.stream(ranks).map(rank -> rank * rank).sum() / 4;
        return Erf.erfc((mean - statistic) / Math.sqrt(2 * variance));
    }
}
