package wavefive.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import wavefive.io.Text;
import wavefive.stats.ridge.CrossValidation;
import wavefive.stats.ridge.Lags;
import wavefive.stats.ridge.Ridge;
import wavefive.stats.ridge.Trial;
import wavefive.testing.SpeechEeg;

/**
 * The CPU time of the whole process for a backward model of 64 channels and 16 lags: seven lambdas on four folds, and
 * the final fit. The argument is the folder of {@link SpeechEeg}; the default is noise of the same size.
 */
public final class RidgeBenchmark {
    private static final int ROUNDS = 3;
    private static final double LIMIT_SECONDS = 4;

    private RidgeBenchmark() {}

    /** Exits with status 1 if the median is over the limit. */
    public static void main(String[] args) {
        List<Trial> trials = args.length > 0
                ? SpeechEeg.trials(Path.of(args[0])).stream()
                        .map(Trial::reversed)
                        .toList()
                : noise();
        System.out.println(Text.format("first round, with compilation: %.2f CPU s", cost(trials)));
        double[] costs = new double[ROUNDS];
        Arrays.setAll(costs, round -> cost(trials));
        Arrays.sort(costs);
        double median = costs[ROUNDS / 2];
        System.out.println(Text.format("median of the next %d: %.2f CPU s, limit %.0f", ROUNDS, median, LIMIT_SECONDS));
        System.exit(median <= LIMIT_SECONDS ? 0 : 1);
    }

    private static double cost(List<Trial> trials) {
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = system.getProcessCpuTime();
        var ridge = new Ridge(new Lags(-15, 0), Ridge.Penalty.RIDGE, new Ridge.Scale.Rate(SpeechEeg.RATE_HZ));
        new CrossValidation(ridge, CrossValidation.folds(trials, 4)).search(0.1, 1, 10, 100, 1e3, 1e4, 1e5);
        return (system.getProcessCpuTime() - before) / 1e9;
    }

    private static List<Trial> noise() {
        var random = new Random(1);
        return Stream.generate(() -> new Trial(rows(random, 64), rows(random, 1)))
                .limit(4)
                .toList();
    }

    private static double[][] rows(Random random, int count) {
        return Stream.generate(() -> random.doubles(7625, -1, 1).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
