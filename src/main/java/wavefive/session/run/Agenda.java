package wavefive.session.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.History;

/** The steps that a take has yet to do, as indexes into the schedule. */
final class Agenda {
    /** A computer that spoils one trial this often will not do better next time. */
    private static final int MAX_REPLAYS = 3;

    private final TreeSet<Integer> inOrder = new TreeSet<>();
    private final Deque<Integer> replays = new ArrayDeque<>();
    private final Map<Integer, Integer> replayCounts = new HashMap<>();
    private final Schedule schedule;
    private final int farewellFrom;
    private Set<Integer> unscored = Set.of();

    Agenda(Schedule schedule, History history) {
        this.schedule = schedule;
        List<Step> steps = schedule.steps();
        Set<Integer> completed = history.completedTrials();
        int lastTask = -1;
        for (int i = 0; i < steps.size(); i++) {
            boolean done = steps.get(i) instanceof Step.Trial trial
                    ? completed.contains(trial.number())
                    : history.isAnswered(i);
            if (!done) {
                inOrder.add(i);
            }
            lastTask = steps.get(i) instanceof Step.Show ? lastTask : i;
        }
        farewellFrom = lastTask + 1;
        skip(history.skippedTrials());
    }

    /** @param trials all that have been skipped so far */
    void skip(Set<Integer> trials) {
        Skips skips = Skips.of(schedule.steps(), trials);
        skips.steps().forEach(inOrder::remove);
        replays.removeIf(skips.steps()::contains);
        unscored = skips.unscored();
    }

    /** The question as it is to be asked. */
    Step.Ask asked(int step, Step.Ask planned) {
        return unscored.contains(step)
                ? new Step.Ask(planned.text(), planned.choices(), null, null, planned.practice())
                : planned;
    }

    /** The next step, or null. Replays come before the closing texts. */
    @Nullable
    Integer peek() {
        boolean bodyLeft = !inOrder.isEmpty() && !isFarewell(inOrder.first());
        return bodyLeft || replays.isEmpty() ? inOrder.ceiling(0) : replays.peek();
    }

    void remove(int step) {
        if (!inOrder.remove(step)) {
            replays.remove(step);
        }
    }

    boolean hasQuestionLeft() {
        return inOrder.stream().anyMatch(step -> schedule.steps().get(step) instanceof Step.Ask);
    }

    /** Whether only texts follow from this step on. */
    boolean isFarewell(int step) {
        return step >= farewellFrom;
    }

    /** Puts a step back in its place. */
    void restore(int step) {
        inOrder.add(step);
    }

    /** Puts a trial at the end, where it cannot change the answer to a question about its block. */
    void replayLater(int step) {
        replays.add(step);
    }

    /** Notes a dropout, and tells whether the trial is worth another try. */
    boolean mayRetry(int step) {
        return replayCounts.merge(step, 1, Integer::sum) <= MAX_REPLAYS;
    }
}
