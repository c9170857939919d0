package wavefive.analysis.cortex;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.stats.ridge.RidgeTrial;

/** Trials by fold. */
record Folds(List<List<RidgeTrial>> trials) {
    /** Each input gets mean 0 and SD 1 over all trials, so that one lambda suits features of any unit. */
    Folds withUnitInputs() {
        List<StreamingStatistics> inputs = IntStream.range(
                        0, trials.get(0).get(0).inputs().length)
                .mapToObj(this::statistics)
                .toList();
        return map(trial -> new RidgeTrial(
                IntStream.range(0, inputs.size())
                        .mapToObj(i -> standard(trial.inputs()[i], inputs.get(i)))
                        .toArray(double[][]::new),
                trial.outputs()));
    }

    private StreamingStatistics statistics(int input) {
        var statistics = new StreamingStatistics();
        trials.stream()
                .flatMap(List::stream)
                .flatMapToDouble(trial -> Arrays.stream(trial.inputs()[input]))
                .forEachOrdered(statistics::addValue);
        return statistics;
    }

    private static double[] standard(double[] x, StreamingStatistics all) {
        double mean = all.getMean();
        double sd = all.getStandardDeviation();
        return Arrays.stream(x).map(value -> sd > 0 ? (value - mean) / sd : 0).toArray();
    }

    Folds withInput(int index) {
        return map(trial -> new RidgeTrial(new double[][] {trial.inputs()[index]}, trial.outputs()));
    }

    Folds reversed() {
        return map(RidgeTrial::reversed);
    }

    /** At half the rate, where a backward model costs an eighth. */
    Folds halved() {
        var resampler = new Resampler(2, 1, Resampler.SHARP);
        UnaryOperator<double[][]> halve = rows -> Arrays.stream(rows)
                .map(row -> Signals.toDoubles(resampler.apply(Signals.toFloats(row))))
                .toArray(double[][]::new);
        return map(trial -> new RidgeTrial(halve.apply(trial.inputs()), halve.apply(trial.outputs())));
    }

    private Folds map(UnaryOperator<RidgeTrial> change) {
        return new Folds(
                trials.stream().map(fold -> fold.stream().map(change).toList()).toList());
    }
}
