package wavefive.session.run;

import wavefive.session.journal.Event;
import wavefive.session.live.LiveView;

/** Follows a run, on the runner's thread: return quickly. */
public interface RunObserver {
    RunObserver NONE = new RunObserver() {};

    /** The event is in the journal. */
    default void journalled(Event event) {}

    /** Many times a second: what a console shows. */
    default void status(RunStatus status) {}

    /** Whether {@link #live} is shown. Without it and without a stopping rule, a virtual run skips the live analysis. */
    default boolean showsLiveResponses() {
        return false;
    }

    /** After each analysed trial and each change of the alarms. This one is called on the live analysis's thread. */
    default void live(LiveView view) {}
}
