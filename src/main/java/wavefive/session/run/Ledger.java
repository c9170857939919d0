package wavefive.session.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.session.journal.Event;
import wavefive.session.journal.TrialStatus;
import wavefive.session.play.Cue;
import wavefive.session.play.Player;

/**
 * Decides what became of each trial that has begun. A trial is completed only once the device has vouched for its last
 * frame, which is a second or more after it was written.
 */
final class Ledger {
    private record Begun(int step, int trial, int presentation, Cue cue) {
        long endFrame() {
            return cue.startFrame() + cue.trialFrames();
        }
    }

    private final Player player;
    private final Agenda agenda;
    private final Consumer<Event> journal;
    private final Deque<Begun> open = new ArrayDeque<>();
    private final List<Dropout> dropouts = new ArrayList<>();
    private @Nullable Begun lastCompleted;
    private int lastPresentation;

    Ledger(Player player, Agenda agenda, Consumer<Event> journal) {
        this.player = player;
        this.agenda = agenda;
        this.journal = journal;
    }

    void begin(int step, int trial, int presentation, Cue cue) {
        open.add(new Begun(step, trial, presentation, cue));
        journal.accept(new Event.TrialStarted(trial, presentation, cue.startFrame(), cue.trialFrames()));
        lastPresentation = presentation;
    }

    boolean isSettled() {
        return open.isEmpty();
    }

    /** The trials that have begun and whose fate is not known. */
    List<Integer> openTrials() {
        return open.stream().map(Begun::trial).toList();
    }

    /** Closes every trial whose fate is known by now. */
    void update() {
        long verified = player.verifiedFrames();
        for (Dropout dropout = player.nextDropout(); dropout != null; dropout = player.nextDropout()) {
            dropouts.add(dropout);
        }
        for (Begun trial : List.copyOf(open)) {
            if (trial.cue.wasCut()) {
                end(trial, TrialStatus.INTERRUPTED, "the operator paused or stopped the run");
                agenda.restore(trial.step);
            } else if (verified >= trial.endFrame()) {
                judge(trial);
            }
        }
    }

    /** Rejects the trial that began last, unless it has failed anyway. */
    void rejectLast() {
        Begun last = open.isEmpty() ? lastCompleted : open.peekLast();
        if (last != null && last.presentation == lastPresentation) {
            lastCompleted = null;
            end(last, TrialStatus.REJECTED, "the operator asked for it to be repeated");
            agenda.replayLater(last.step);
        }
    }

    /** For when the device can no longer vouch for anything. */
    void abandon(String reason) {
        List.copyOf(open).forEach(trial -> end(trial, TrialStatus.INTERRUPTED, reason));
    }

    private void judge(Begun trial) {
        dropouts.removeIf(dropout -> dropout.toFrame() < trial.cue.startFrame() - trial.cue.leadFrames());
        Dropout dropout = dropouts.stream()
                .filter(d -> d.fromFrame() < trial.endFrame())
                .findFirst()
                .orElse(null);
        if (dropout == null) {
            end(trial, TrialStatus.COMPLETED, null);
            lastCompleted = trial;
        } else {
            end(trial, TrialStatus.DROPOUT, dropout.description());
            journal.accept(new Event.Fault("Trial " + trial.trial + ": " + dropout.description() + "."));
            replay(trial);
        }
    }

    private void replay(Begun trial) {
        if (agenda.mayRetry(trial.step)) {
            agenda.replayLater(trial.step);
        } else {
            journal.accept(new Event.Fault(
                    "Trial " + trial.trial + " failed too often, and is not played again in this run."));
        }
    }

    private void end(Begun trial, TrialStatus status, @Nullable String reason) {
        journal.accept(new Event.TrialEnded(trial.presentation, status, reason));
        open.remove(trial);
    }
}
