package wavefive.session.run;

import wavefive.session.journal.Event;

/** Follows a run, on the runner's thread: return quickly. */
public interface RunObserver {
    RunObserver NONE = new RunObserver() {};

    /** The event is in the journal. */
    default void journalled(Event event) {}

    /** Many times a second: what a console shows. */
    default void status(RunStatus status) {}
}
