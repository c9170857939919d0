package wavefive.stats;

import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Median;

public final class Medians {
    private Medians() {}

    /** 0 if there are no values. */
    public static double of(DoubleStream values) {
        double[] all = values.toArray();
        return all.length == 0 ? 0 : new Median().evaluate(all);
    }
}
