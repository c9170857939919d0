package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;

/** Keeps a condition's estimate after 1, 2, 4, 8… trials, which costs little however long the recording is. */
public final class EstimateHistory {
    /** The estimate from the first so many seconds of sound. */
    public record Stage(double seconds, Estimate estimate) {}

    private final List<Stage> stages = new ArrayList<>();

    /** Call it after each trial is added. */
    public void note(int trials, double seconds, Estimator estimator) {
        if (Integer.bitCount(trials) == 1) {
            estimator.whole().ifPresent(estimate -> stages.add(new Stage(seconds, estimate)));
        }
    }

    /** @param fakes the responses to the fake trains, if their mean is to be subtracted */
    public List<Stage> stages(List<Estimate> fakes) {
        if (fakes.isEmpty()) {
            return List.copyOf(stages);
        }
        Estimate common = Estimate.mean(fakes);
        return stages.stream()
                .map(stage -> new Stage(stage.seconds, stage.estimate.minus(common)))
                .toList();
    }

    /** The stages that all members of a pool have reached. */
    static List<Stage> pooled(List<List<Stage>> members) {
        return IntStream.range(0, members.stream().mapToInt(List::size).min().orElse(0))
                .mapToObj(i -> members.stream().map(member -> member.get(i)).toList())
                .map(alike -> new Stage(
                        alike.stream().mapToDouble(Stage::seconds).sum(),
                        Estimate.mean(alike.stream().map(Stage::estimate).toList())))
                .toList();
    }
}
