package wavefive.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import wavefive.stats.ridge.CrossValidation;
import wavefive.stats.ridge.Lags;
import wavefive.stats.ridge.Ridge;
import wavefive.stats.ridge.RidgeTrial;
import wavefive.testing.SpeechEeg;

/**
 * The CPU time of the whole process for a backward model of 64 channels and 16 lags: seven lambdas on four folds, and
 * the final fit. The data are those of {@link SpeechEeg}.
 */
public final class RidgeBenchmark {
    private static final int ROUNDS = 3;
    private static final double LIMIT_SECONDS = 4;
    private static final Path DATA = Path.of("..", "shared", "eeg", "trf");
    private static final Row ROW = new Row("Backward ridge, 7 lambdas", "mTRFpy: 12 CPU s", "4 CPU s");

    private RidgeBenchmark() {}

    public static void main(String[] args) {
        if (!Files.isDirectory(DATA)) {
            ROW.skip("The reference data " + DATA + " are missing.");
            return;
        }
        List<RidgeTrial> trials =
                SpeechEeg.trials(DATA).stream().map(RidgeTrial::reversed).toList();
        double first = cost(trials);
        double[] costs = new double[ROUNDS];
        Arrays.setAll(costs, round -> cost(trials));
        Arrays.sort(costs);
        double median = costs[ROUNDS / 2];
        ROW.print(median <= LIMIT_SECONDS, "%.1f CPU s; %.1f with compilation", median, first);
        Row.exit();
    }

    private static double cost(List<RidgeTrial> trials) {
        double before = Row.cpuSeconds();
        var ridge = new Ridge(new Lags(-15, 0), Ridge.Penalty.RIDGE, new Ridge.Scale.Rate(SpeechEeg.RATE_HZ));
        new CrossValidation(ridge, CrossValidation.folds(trials, 4)).search(0.1, 1, 10, 100, 1e3, 1e4, 1e5);
        return Row.cpuSeconds() - before;
    }
}
