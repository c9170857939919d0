package wavefive.stats.ridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses lambda and measures accuracy on trials that the model has not seen. It keeps one covariance matrix for each
 * fold, however many trials there are.
 */
public final class CrossValidation {
    /** @param accuracy by lambda and left-out fold: r averaged over the outputs. The best flatters, being chosen. */
    public record LambdaSearch(double[][] accuracy, double lambda, Model model) {}

    /**
     * A fold, and a model whose weights and lambda both come from the other folds.
     *
     * @param accuracy r by trial and output
     */
    public record HeldOut(List<RidgeTrial> trials, double lambda, Model model, double[][] accuracy) {}

    private final Ridge ridge;
    private final List<List<RidgeTrial>> folds;
    private final List<Covariances> sums;

    /** Trials with the same stimulus belong in one fold. */
    public CrossValidation(Ridge ridge, List<List<RidgeTrial>> folds) {
        if (folds.size() < 2) {
            throw new IllegalArgumentException("Cross-validation needs 2 folds, not " + folds.size());
        }
        this.ridge = ridge;
        this.folds = List.copyOf(folds);
        this.sums =
                folds.stream().map(fold -> Covariances.of(fold, ridge.lags())).toList();
    }

    /** Runs of neighbours, as equal in number as can be: one item each if there are no more than {@code most}. */
    public static <T> List<List<T>> folds(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(f -> items.subList(f * items.size() / count, (f + 1) * items.size() / count))
                .toList();
    }

    /** The lambda that does best on left-out folds, and the model of all trials at that lambda. */
    public LambdaSearch search(double... lambdas) {
        double[][] accuracy = new double[lambdas.length][folds.size()];
        for (int f = 0; f < folds.size(); f++) {
            int out = f;
            List<double[][]> solutions = solve(other -> other != out, lambdas);
            for (int l = 0; l < lambdas.length; l++) {
                accuracy[l][f] = sums.get(f).meanAccuracy(solutions.get(l));
            }
        }
        double best =
                lambdas[best(Arrays.stream(accuracy).mapToDouble(Rows::mean).toArray())];
        return new LambdaSearch(accuracy, best, ridge.fit(Covariances.sum(sums), best));
    }

    /** Nested cross-validation, which gives the accuracy to report. More than one lambda needs 3 folds. */
    public List<HeldOut> heldOut(double... lambdas) {
        double[][] inner = lambdas.length > 1 ? innerAccuracy(lambdas) : new double[folds.size()][1];
        List<HeldOut> results = new ArrayList<>();
        for (int f = 0; f < folds.size(); f++) {
            int out = f;
            double lambda = lambdas[best(inner[f])];
            Model model = ridge.fit(training(other -> other != out), lambda);
            List<RidgeTrial> trials = folds.get(f);
            results.add(new HeldOut(
                    trials, lambda, model, trials.stream().map(model::accuracy).toArray(double[][]::new)));
        }
        return results;
    }

    /** By outer fold and lambda. A model that has seen neither of two folds serves the inner loop of both. */
    private double[][] innerAccuracy(double[] lambdas) {
        if (folds.size() < 3) {
            throw new IllegalArgumentException("Choosing lambda inside the training folds needs 3 folds");
        }
        double[][] accuracy = new double[folds.size()][lambdas.length];
        for (int f = 0; f < folds.size(); f++) {
            for (int g = 0; g < f; g++) {
                int one = f;
                int two = g;
                List<double[][]> solutions = solve(other -> other != one && other != two, lambdas);
                for (int l = 0; l < lambdas.length; l++) {
                    accuracy[f][l] += sums.get(g).meanAccuracy(solutions.get(l));
                    accuracy[g][l] += sums.get(f).meanAccuracy(solutions.get(l));
                }
            }
        }
        return accuracy;
    }

    private List<double[][]> solve(IntPredicate used, double[] lambdas) {
        Covariances training = training(used);
        double[][] scratch = new double[training.xx.length][training.xx.length];
        return Arrays.stream(lambdas)
                .mapToObj(lambda -> ridge.solve(training, lambda, scratch))
                .toList();
    }

    private Covariances training(IntPredicate used) {
        return Covariances.sum(
                IntStream.range(0, sums.size()).filter(used).mapToObj(sums::get).toList());
    }

    private static int best(double[] scores) {
        return IntStream.range(0, scores.length)
                .reduce((a, b) -> scores[b] > scores[a] ? b : a)
                .orElseThrow();
    }
}
