package wavefive.session.run;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TakeState;
import wavefive.session.journal.TrialQueue;
import wavefive.session.live.InterimLooks;

/** Chooses a run's next step, from nothing but the plan and the state. A first run and a resumed one need no other rule. */
final class StepChooser {
    /** A stream outage pauses the run sooner than this, so a longer loss points to a cable or an electrode. */
    private static final int LOST_SECONDS = 20;

    private static final int LOST_TRIALS = 2;

    private final Schedule schedule;
    private final Map<String, InterimLooks> looks;
    private final boolean liveEeg;
    private final AdaptiveLevels adaptiveLevels;

    /** The index of each trial among the steps, from trial 1 on. */
    private final int[] trialSteps;

    /** The indexes of the texts, rests and questions. */
    private final NavigableSet<Integer> otherSteps = new TreeSet<>();

    private final int closingFrom;

    /** Worked out anew only when further trials are skipped. */
    private Skips skips;

    private Set<Integer> skipsAreOf = Set.of();

    /** @param liveEeg whether a live analysis will take the looks, and confirm each trial */
    StepChooser(Schedule schedule, Map<String, InterimLooks> looks, boolean liveEeg) {
        this.schedule = schedule;
        this.looks = looks;
        this.liveEeg = liveEeg;
        this.adaptiveLevels = new AdaptiveLevels(schedule);
        List<Step> steps = schedule.steps();
        trialSteps = IntStream.range(0, steps.size())
                .filter(i -> steps.get(i) instanceof Step.Trial)
                .toArray();
        IntStream.range(0, steps.size())
                .filter(i -> !(steps.get(i) instanceof Step.Trial))
                .forEach(otherSteps::add);
        closingFrom = 1
                + IntStream.range(0, steps.size())
                        .filter(i -> !(steps.get(i) instanceof Step.Show))
                        .max()
                        .orElse(-1);
        skips = Skips.of(steps, skipsAreOf);
    }

    /** For when the live analysis has failed, or is too far behind to wait for. */
    StepChooser withoutLiveEeg() {
        return new StepChooser(schedule, looks, false);
    }

    NextAction next(SessionState state) {
        TakeState take = state.take();
        Integer index = nextIndex(state);
        if (index == null || isClosing(index)) {
            if (!take.playing().isEmpty()) {
                return new NextAction.AwaitPlayback();
            }
            if (liveEeg && !take.unconfirmed().isEmpty()) {
                return new NextAction.AwaitRecording();
            }
        }
        if (index == null) {
            return new NextAction.End();
        }
        Step step = schedule.steps().get(index);
        if (step instanceof Step.Trial trial) {
            List<Presentation> lost = take.lostInARow();
            if (lost.size() >= LOST_TRIALS
                    && lost.stream().mapToLong(Presentation::frames).sum() >= (long) LOST_SECONDS * schedule.rateHz()) {
                return new NextAction.Halt(
                        "The last " + lost.size() + " trials are not in the EEG: "
                                + lost.get(lost.size() - 1).reason()
                                + ". Check the trigger cable, the electrodes and the recorder. They are played again when you go on.");
            }
            InterimLooks own = looks.get(trial.condition());
            if (liveEeg && own != null && !trial.practice() && isDue(own, state)) {
                return new NextAction.Look(own);
            }
        }
        Optional<NextAction> first = adaptiveLevels.before(index, step, state, liveEeg);
        if (first.isPresent()) {
            return first.get();
        }
        return new NextAction.Perform(
                index,
                step instanceof Step.Ask ask && skips(state).unscored().contains(index)
                        ? new Step.Ask(ask.text(), ask.choices(), null, null, ask.practice())
                        : step,
                step instanceof Step.Trial trial ? adaptiveLevels.gainsDb(trial, state) : Map.of());
    }

    /** Whether only texts follow from this step on. */
    boolean isClosing(int index) {
        return index >= closingFrom;
    }

    /** Whether every trial is completed or skipped, and every question answered. */
    boolean isFulfilled(SessionState state) {
        Integer index = nextIndex(state.resumed());
        return index == null || isClosing(index);
    }

    /** Replays come before the closing texts. */
    private @Nullable Integer nextIndex(SessionState state) {
        TrialQueue queue = state.take().queue();
        Set<Integer> skipped = skips(state).steps();
        Integer other = otherSteps.higher(state.answers().lastStep());
        while (other != null && skipped.contains(other)) {
            other = otherSteps.higher(other);
        }
        if (queue.firstInOrder() <= trialSteps.length) {
            int trial = trialSteps[queue.firstInOrder() - 1];
            return other == null ? trial : Math.min(other, trial);
        }
        if (queue.replays().isEmpty() || (other != null && !isClosing(other))) {
            return other;
        }
        return trialSteps[queue.replays().get(0) - 1];
    }

    /** The trials that are playing count as if they will turn out well. */
    private static boolean isDue(InterimLooks own, SessionState state) {
        Set<Integer> playing = state.take().playing().stream()
                .map(number -> state.presentation(number).orElseThrow().trial())
                .collect(Collectors.toSet());
        long trials = own.trials().stream()
                .filter(trial -> state.completedTrials().contains(trial) || playing.contains(trial))
                .count();
        return own.reachedBy((int) trials) > state.looksTaken(own.condition());
    }

    @SuppressWarnings("ReferenceEquality") // States share the very same set until it changes.
    private Skips skips(SessionState state) {
        if (state.skippedTrials() != skipsAreOf) {
            skipsAreOf = state.skippedTrials();
            skips = Skips.of(schedule.steps(), skipsAreOf);
        }
        return skips;
    }
}
