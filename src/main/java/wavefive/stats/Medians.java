package wavefive.stats;

import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** The middle value, or the mean of the middle two. */
public final class Medians {
    private Medians() {}

    /** 0 if there are no values. */
    public static double of(List<Double> values) {
        return of(values.stream().mapToDouble(Double::doubleValue));
    }

    /** 0 if there are no values. */
    public static double of(DoubleStream values) {
        double[] all = values.toArray();
        return all.length == 0 ? 0 : new Median().evaluate(all);
    }
}
