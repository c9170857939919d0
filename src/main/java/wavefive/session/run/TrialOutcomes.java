package wavefive.session.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TakeState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.play.Cue;
import wavefive.session.play.Player;

/**
 * Decides what became of each trial that has begun. A trial is completed only once the device has confirmed its last frame, which is a second or more after it was written.
 */
final class TrialOutcomes {
    private static final String BY_OPERATOR = "the operator paused or stopped the run";

    private record Begun(int trial, int presentation, Cue cue) {
        long endFrame() {
            return cue.startFrame() + cue.trialFrames();
        }
    }

    private final Player player;
    private final Supplier<SessionState> state;
    private final Consumer<Event> journal;
    private final Deque<Begun> open = new ArrayDeque<>();
    private final List<Dropout> dropouts = new ArrayList<>();
    private String cutBecause = BY_OPERATOR;

    TrialOutcomes(Player player, Supplier<SessionState> state, Consumer<Event> journal) {
        this.player = player;
        this.state = state;
        this.journal = journal;
    }

    void begin(int trial, int presentation, Cue cue, Map<String, Double> gainsDb) {
        open.add(new Begun(trial, presentation, cue));
        journal.accept(new Event.TrialStarted(
                trial, presentation, cue.startFrame(), cue.trialFrames(), gainsDb.isEmpty() ? null : gainsDb));
    }

    boolean isSettled() {
        return open.isEmpty();
    }

    /** Fades out whatever is playing. */
    void interrupt(String reason) {
        cutBecause = reason;
        player.setMuted(true);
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
                end(trial, TrialStatus.INTERRUPTED, cutBecause);
                cutBecause = BY_OPERATOR;
            } else if (verified >= trial.endFrame()) {
                judge(trial);
            }
        }
    }

    /** Rejects the trial that began last, unless it has failed anyway. */
    void rejectLast() {
        TakeState take = state.get().take();
        state.get()
                .presentation(take.nextPresentation() - 1)
                .filter(last -> last.take() == take.number()
                        && (last.isCompleted() || take.playing().contains(last.number())))
                .ifPresent(last -> {
                    journal.accept(new Event.TrialEnded(
                            last.number(), TrialStatus.REJECTED, "the operator asked for it to be repeated"));
                    open.removeIf(begun -> begun.presentation == last.number());
                });
    }

    /** Journals whether the live analysis found a presentation, unless that has been rejected meanwhile. */
    void note(LiveAnalysis.RecordingCheck recordingCheck) {
        state.get()
                .presentation(recordingCheck.presentation())
                .filter(Presentation::isCompleted)
                .ifPresent(played -> {
                    if (recordingCheck.lostBecause() == null) {
                        journal.accept(new Event.Recorded(played.number()));
                    } else {
                        journal.accept(
                                new Event.TrialEnded(played.number(), TrialStatus.LOST, recordingCheck.lostBecause()));
                        tellIfGivenUp(played.trial());
                    }
                });
    }

    /** For when the device can no longer confirm any frame. */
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

        } else {
            end(trial, TrialStatus.DROPOUT, dropout.description());
            journal.accept(new Event.Fault("Trial " + trial.trial + ": " + dropout.description() + "."));
            tellIfGivenUp(trial.trial);
        }
    }

    private void tellIfGivenUp(int trial) {
        if (state.get().take().queue().hasGivenUp(trial)) {
            journal.accept(
                    new Event.Fault("Trial " + trial + " failed too often, and is not played again in this run."));
        }
    }

    private void end(Begun trial, TrialStatus status, @Nullable String reason) {
        journal.accept(new Event.TrialEnded(trial.presentation, status, reason));
        open.remove(trial);
    }
}
