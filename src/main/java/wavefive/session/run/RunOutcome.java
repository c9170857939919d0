package wavefive.session.run;

/** How a take ended. Unless it finished, the session can be resumed. */
public sealed interface RunOutcome {
    /** Every planned trial is completed. */
    record Finished() implements RunOutcome {}

    /** The operator stopped it. */
    record Stopped() implements RunOutcome {}

    record Failed(String causeAndRemedy) implements RunOutcome {}
}
