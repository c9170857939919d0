package wavefive.session.journal;

import java.util.List;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pcollections.PVector;
import org.pcollections.TreePVector;

/**
 * The trials that a take has yet to play: first those in the plan's order, then those that must be played again. At
 * the end a trial cannot change the answer to a question about its block.
 *
 * @param passed the trials that are not due in the plan's order
 * @param firstInOrder the lowest number that is not among them; beyond the plan's last trial if none is due
 * @param failures how often each trial had a dropout or was lost
 */
public record TrialQueue(
        PSet<Integer> passed, int firstInOrder, PVector<Integer> replays, PMap<Integer, Integer> failures) {
    /** After this many failures a trial is given up, since the fault is lasting. */
    private static final int MAX_REPLAYS = 3;

    public TrialQueue {
        while (passed.contains(firstInOrder)) {
            firstInOrder++;
        }
    }

    static TrialQueue without(PSet<Integer> done) {
        return new TrialQueue(done, 1, TreePVector.empty(), HashTreePMap.empty());
    }

    public boolean hasGivenUp(int trial) {
        return failures.getOrDefault(trial, 0) > MAX_REPLAYS;
    }

    TrialQueue begin(Integer trial) {
        return new TrialQueue(passed.plus(trial), firstInOrder, replays.minus(trial), failures);
    }

    TrialQueue skip(List<Integer> trials) {
        return new TrialQueue(passed.plusAll(trials), firstInOrder, replays.minusAll(trials), failures);
    }

    TrialQueue end(Integer trial, TrialStatus status) {
        return switch (status) {
            case COMPLETED -> this;
            case INTERRUPTED -> new TrialQueue(passed.minus(trial), Math.min(firstInOrder, trial), replays, failures);
            case REJECTED ->
                new TrialQueue(passed, firstInOrder, replays.minus(trial).plus(trial), failures);
            case DROPOUT, LOST -> {
                int count = failures.getOrDefault(trial, 0) + 1;
                PVector<Integer> others = replays.minus(trial);
                yield new TrialQueue(
                        passed,
                        firstInOrder,
                        count > MAX_REPLAYS ? others : others.plus(trial),
                        failures.plus(trial, count));
            }
        };
    }
}
