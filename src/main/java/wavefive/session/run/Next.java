package wavefive.session.run;

import wavefive.paradigm.schedule.Step;
import wavefive.session.live.Looks;

/** What a run does next. */
sealed interface Next {
    /** @param step the schedule's at this index, but without a right answer that skipped trials have put in doubt */
    record Perform(int index, Step step) implements Next {}

    /** A look of the stopping rule, just before a trial that it could make needless. */
    record Look(Looks looks) implements Next {}

    /** Only closing texts are left, but a trial that is still playing may have to be played again. */
    record AwaitPlayback() implements Next {}

    /** Likewise, but the trial has been played, and is yet to be found in the live EEG. */
    record AwaitRecording() implements Next {}

    /** Playing on would be in vain until the operator has mended something. */
    record Halt(String causeAndRemedy) implements Next {}

    record End() implements Next {}
}
