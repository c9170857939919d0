package wavefive.session.run;

import java.util.Map;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.live.Looks;

/** What a run does next. */
sealed interface Next {
    /**
     * @param step the schedule's at this index, but without a right answer that skipped trials have put in doubt
     * @param gainsDb by which a trial is turned down from its planned level
     */
    record Perform(int index, Step step, Map<String, Double> gainsDb) implements Next {}

    /** A look of the stopping rule, just before a trial that it could make needless. */
    record Look(Looks looks) implements Next {}

    /** A look of a threshold search, which chooses the next levels. */
    record Search(Adaptation.Search search) implements Next {}

    /** A decision that follows from the state alone. */
    record Note(Event.Passed event) implements Next {}

    /** Only closing texts are left, but a trial that is still playing may have to be played again. */
    record AwaitPlayback() implements Next {}

    /** Likewise, but the trial has been played, and is yet to be found in the live EEG. */
    record AwaitRecording() implements Next {}

    /** Playing on would be in vain until the operator has mended something. */
    record Halt(String causeAndRemedy) implements Next {}

    record End() implements Next {}
}
