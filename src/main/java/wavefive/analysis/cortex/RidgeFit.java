package wavefive.analysis.cortex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import wavefive.dsp.Signals;
import wavefive.stats.ridge.CrossValidation;
import wavefive.stats.ridge.Model;
import wavefive.stats.ridge.Ridge;
import wavefive.stats.ridge.RidgeTrial;

/**
 * A model of all trials, and the accuracy that nested cross-validation gives it.
 *
 * @param byTrial r, averaged over the outputs
 * @param byOutput r, averaged over the trials
 * @param shiftedR the mean r when the inputs are rotated by half a trial
 */
record RidgeFit(Model model, double lambda, double[] byTrial, double[] byOutput, double shiftedR) {
    /** Strict, since the folds' models share training trials, which makes their errors alike. */
    private static final double ALPHA = 0.005;

    static RidgeFit of(Ridge ridge, List<List<RidgeTrial>> folds, double[] lambdas) {
        var validation = new CrossValidation(ridge, folds);
        List<double[]> accuracy = new ArrayList<>();
        double shifted = 0;
        for (CrossValidation.HeldOut fold : validation.heldOut(lambdas)) {
            accuracy.addAll(Arrays.asList(fold.accuracy()));
            for (RidgeTrial trial : fold.trials()) {
                shifted += Signals.mean(fold.model().accuracy(rotated(trial)));
            }
        }
        CrossValidation.LambdaSearch search = validation.search(lambdas);
        return new RidgeFit(
                search.model(),
                search.lambda(),
                accuracy.stream().mapToDouble(Signals::mean).toArray(),
                IntStream.range(0, accuracy.get(0).length)
                        .mapToDouble(
                                o -> accuracy.stream().mapToDouble(r -> r[o]).sum() / accuracy.size())
                        .toArray(),
                shifted / accuracy.size());
    }

    private static RidgeTrial rotated(RidgeTrial trial) {
        int samples = trial.samples();
        return new RidgeTrial(
                Arrays.stream(trial.inputs())
                        .map(row -> IntStream.range(0, samples)
                                .mapToDouble(t -> row[(t + samples / 2) % samples])
                                .toArray())
                        .toArray(double[][]::new),
                trial.outputs());
    }

    int trials() {
        return byTrial.length;
    }

    double r() {
        return Signals.mean(byTrial);
    }

    double sem() {
        return Math.sqrt(Signals.variance(byTrial) / (trials() - 1));
    }

    /** By a one-sided t-test of the trials' r against zero. */
    boolean isAboveChance() {
        return r() > sem() * new TDistribution(trials() - 1).inverseCumulativeProbability(1 - ALPHA);
    }
}
