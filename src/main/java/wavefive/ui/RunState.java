package wavefive.ui;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import wavefive.analysis.result.Threshold;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.task.StaircaseProgress;

/** How far a session has come, in the operator's words. Safe from any thread. */
public final class RunState {
    private final Schedule schedule;
    private final List<Step.Trial> trials;

    private SessionState state;

    /** The frames and the count of the plan's trials that are left, kept up to date so that no event costs a pass over them all. */
    private long framesLeft;

    private int trialsLeft;
    private long completedFrames;

    public RunState(Schedule schedule, SessionState sessionState) {
        this.schedule = schedule;
        this.trials = schedule.trials();
        this.state = sessionState;
        trials.forEach(trial -> count(trial.number(), 1));
    }

    /** Takes an event in, and gives a sentence if the operator should hear of it. */
    public synchronized Optional<String> add(Event event) {
        List<Integer> touched = trialsOf(event);
        touched.forEach(trial -> count(trial, -1));
        state = state.after(event);
        touched.forEach(trial -> count(trial, 1));
        if (event instanceof Event.TrialEnded end && end.status() != TrialStatus.COMPLETED) {
            return touched.stream()
                    .findFirst()
                    .map(trial ->
                            "Trial " + trial + " does not count" + (end.reason() == null ? "." : ": " + end.reason()));
        } else if (event instanceof Event.Answered answer) {
            return Optional.of(Text.format(
                    "Answered \"%s\" in %.2f s. Score: %s.", answer.choice(), answer.reactionSeconds(), score()));
        } else if (event instanceof Event.Looked look) {
            return Optional.of(look.sentence());
        } else if (event instanceof Event.Searched look) {
            return Optional.of(Text.format(
                    "\"%s\" after %s: %s.",
                    look.stimulus(),
                    Text.count(look.trials(), "trial"),
                    look.thresholds().isEmpty()
                            ? "no result yet"
                            : look.nextDb().isEmpty()
                                    ? "every threshold is settled"
                                    : Text.count(look.nextDb().size(), "threshold") + " still to settle"));
        } else if (event instanceof Event.Passed passed) {
            return Optional.ofNullable(passed.reason());
        } else if (event instanceof Event.Fault fault) {
            return Optional.of("Fault: " + fault.text());
        } else if (event instanceof Event.Note note) {
            return Optional.of("Noted: " + note.text());
        } else if (event instanceof Event.Paused) {
            return Optional.of("Paused.");
        } else if (event instanceof Event.Continued) {
            return Optional.of("Going on.");
        }
        return Optional.empty();
    }

    private List<Integer> trialsOf(Event event) {
        if (event instanceof Event.TrialEnded end) {
            return state.presentation(end.presentation()).map(Presentation::trial).stream()
                    .toList();
        }
        return event instanceof Event.Skipping skip ? skip.skippedTrials() : List.of();
    }

    /** Adds a trial to the total that it belongs in, or takes it off. A skipped one is in none. */
    private void count(int trial, int sign) {
        long frames = sign * schedule.framesOf(trials.get(trial - 1));
        if (state.completedTrials().contains(trial)) {
            completedFrames += frames;
        } else if (!state.skippedTrials().contains(trial)) {
            framesLeft += frames;
            trialsLeft += sign;
        }
    }

    public synchronized double fractionDone() {
        return framesLeft == 0 ? 1 : (double) completedFrames / (completedFrames + framesLeft);
    }

    /** "3 of 20", without the trials that a stopping rule has skipped. */
    public synchronized String trialsDone() {
        return state.completedTrials().size() + " of "
                + (state.completedTrials().size() + trialsLeft);
    }

    /** Of sound and gaps. Reading and answering come on top. */
    public synchronized String timeLeft() {
        return Text.duration((double) framesLeft / schedule.rateHz());
    }

    public synchronized String score() {
        SessionState.Answers answers = state.answers();
        if (answers.scored() > 0) {
            return answers.correct() + " of " + answers.scored() + " right";
        }
        return answers.given() == 0 ? "no answers" : Text.count(answers.given(), "answer");
    }

    /** Whether the session seeks any. */
    public boolean hasThresholds() {
        return !schedule.adaptation().isEmpty();
    }

    /** Those of finished tracks, and of each search's latest look. */
    public synchronized List<Threshold> thresholds() {
        Map<String, List<Threshold>> searched = new LinkedHashMap<>();
        state.events(Event.Searched.class).forEach(look -> searched.put(look.stimulus(), look.thresholds()));
        return Stream.concat(
                        StaircaseProgress.allOf(schedule, state).stream()
                                .filter(StaircaseProgress::isFinished)
                                .map(StaircaseProgress::threshold),
                        searched.values().stream().flatMap(List::stream))
                .toList();
    }

    public synchronized int faults() {
        return state.faults();
    }
}
