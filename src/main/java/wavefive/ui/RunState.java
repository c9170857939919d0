package wavefive.ui;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    private long plannedFrames;
    private long completedFrames;
    private int answers;
    private int scored;
    private int correct;
    private int faults;

    public RunState(Schedule schedule, History history) {
        this.schedule = schedule;
        this.trials = schedule.trials();
        trials.forEach(trial -> plannedFrames += framesOf(trial.number()));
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
            completedFrames += completed.add(trial) ? framesOf(trial) : 0;
            return Optional.empty();
        }
        completedFrames -= completed.remove(trial) ? framesOf(trial) : 0;
        return Optional.of("Trial " + trial + " does not count" + (end.reason() == null ? "." : ": " + end.reason()));
    }

    private long framesOf(int number) {
        Step.Trial trial = trials.get(number - 1);
        return schedule.framesOf(trial);
    }

    public synchronized double fractionDone() {
        return plannedFrames == 0 ? 1 : (double) completedFrames / plannedFrames;
    }

    /** "3 of 20". */
    public synchronized String trialsDone() {
        return completed.size() + " of " + trials.size();
    }

    /** Of sound and gaps. Reading and answering come on top. */
    public synchronized String timeLeft() {
        return Text.duration((double) (plannedFrames - completedFrames) / schedule.rateHz());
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
