package wavefive.ui;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.History;
import wavefive.session.journal.TrialStatus;

/** How far a session has come, in the operator's words. Safe from any thread. */
public final class RunState {
    private final Schedule schedule;
    private final List<Step.Trial> trials;
    private final Map<Integer, Event.TrialStarted> presentations = new HashMap<>();
    private final Set<Integer> completed = new HashSet<>();
    private final Set<Integer> skipped = new HashSet<>();
    private long framesLeft;
    private long completedFrames;
    private int trialsLeft;
    private int answers;
    private int scored;
    private int correct;
    private int faults;

    public RunState(Schedule schedule, History history) {
        this.schedule = schedule;
        this.trials = schedule.trials();
        trials.forEach(trial -> count(trial.number(), 1));
        history.entries().forEach(entry -> add(entry.event()));
    }

    /** Takes an event in, and gives a sentence if the operator should hear of it. */
    public synchronized Optional<String> add(Event event) {
        if (event instanceof Event.TrialStarted started) {
            presentations.put(started.presentation(), started);
        } else if (event instanceof Event.TrialEnded end) {
            return ended(end);
        } else if (event instanceof Event.Answered answer) {
            answers++;
            scored += answer.correct() == null ? 0 : 1;
            correct += Boolean.TRUE.equals(answer.correct()) ? 1 : 0;
            return Optional.of(Text.format(
                    "Answered \"%s\" in %.2f s. Score: %s.", answer.choice(), answer.reactionSeconds(), score()));
        } else if (event instanceof Event.Looked look) {
            look.skippedTrials().forEach(trial -> change(trial, skipped::add));
            return Optional.of(look.sentence());
        } else if (event instanceof Event.Fault fault) {
            faults++;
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

    private Optional<String> ended(Event.TrialEnded end) {
        Event.TrialStarted started = presentations.get(end.presentation());
        if (started == null) {
            return Optional.empty();
        }
        int trial = started.trial();
        if (end.status() == TrialStatus.COMPLETED) {
            change(trial, completed::add);
            return Optional.empty();
        }
        change(trial, completed::remove);
        return Optional.of("Trial " + trial + " does not count" + (end.reason() == null ? "." : ": " + end.reason()));
    }

    private void change(int trial, Consumer<Integer> move) {
        count(trial, -1);
        move.accept(trial);
        count(trial, 1);
    }

    /** Adds a trial to the total that it belongs in, or takes it off. A skipped one is in none. */
    private void count(int trial, int sign) {
        long frames = sign * schedule.framesOf(trials.get(trial - 1));
        if (completed.contains(trial)) {
            completedFrames += frames;
        } else if (!skipped.contains(trial)) {
            framesLeft += frames;
            trialsLeft += sign;
        }
    }

    public synchronized double fractionDone() {
        return framesLeft == 0 ? 1 : (double) completedFrames / (completedFrames + framesLeft);
    }

    /** "3 of 20", without the trials that a stopping rule has skipped. */
    public synchronized String trialsDone() {
        return completed.size() + " of " + (completed.size() + trialsLeft);
    }

    /** Of sound and gaps. Reading and answering come on top. */
    public synchronized String timeLeft() {
        return Text.duration((double) framesLeft / schedule.rateHz());
    }

    public synchronized String score() {
        if (scored > 0) {
            return correct + " of " + scored + " right";
        }
        return answers == 0 ? "no answers" : Text.count(answers, "answer");
    }

    public synchronized int faults() {
        return faults;
    }
}
