package wavefive.session.run;

import java.util.Map;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.live.InterimLooks;

/** What a run does next. */
sealed interface NextAction {
    /**
     * @param step the schedule's at this index, but without a right answer that skipped trials have put in doubt
     * @param gainsDb by which a trial is turned down from its planned level
     */
    record Perform(int index, Step step, Map<String, Double> gainsDb) implements NextAction {}

    /** A look of the stopping rule, just before a trial that it could make needless. */
    record Look(InterimLooks looks) implements NextAction {}

    /** A look of a threshold search, which chooses the next levels. */
    record SearchStep(Adaptation.Search search) implements NextAction {}

    /** A decision that follows from the state alone. */
    record Log(Event.Passed event) implements NextAction {}

    /** Only closing texts are left, but a trial that is still playing may have to be played again. */
    record AwaitPlayback() implements NextAction {}

    /** Likewise, but the trial has been played, and is yet to be found in the live EEG. */
    record AwaitRecording() implements NextAction {}

    /** Stop until the operator has mended a fault, since further trials would be lost too. */
    record Halt(String causeAndRemedy) implements NextAction {}

    record End() implements NextAction {}
}
