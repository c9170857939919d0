package wavefive.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Adjusts the p-values of a family of tests. Results come in the order given. */
public final class Corrections {
    private Corrections() {}

    /** Holm (1979): bounds the chance of any false finding. */
    public static double[] holm(double... p) {
        int[] order = ascending(p);
        double[] adjusted = new double[p.length];
        double highest = 0;
        for (int rank = 0; rank < p.length; rank++) {
            highest = Math.max(highest, (p.length - rank) * p[order[rank]]);
            adjusted[order[rank]] = Math.min(1, highest);
        }
        return adjusted;
    }

    /** Benjamini and Hochberg (1995): bounds the expected share of false findings. */
    public static double[] benjaminiHochberg(double... p) {
        int[] order = ascending(p);
        double[] adjusted = new double[p.length];
        double lowest = 1;
        for (int rank = p.length - 1; rank >= 0; rank--) {
            lowest = Math.min(lowest, p[order[rank]] * p.length / (rank + 1));
            adjusted[order[rank]] = lowest;
        }
        return adjusted;
    }

    private static int[] ascending(double[] p) {
        if (!Arrays.stream(p).allMatch(value -> value >= 0 && value <= 1)) {
            throw new IllegalArgumentException("P-values lie from 0 to 1, unlike " + Arrays.toString(p));
        }
        return IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
