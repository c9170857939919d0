package wavefive.session.run;

/** How a take ended. Unless it finished, the session can be resumed. */
public sealed interface Outcome {
    /** Every planned trial is completed. */
    record Finished() implements Outcome {}

    /** The operator stopped it. */
    record Stopped() implements Outcome {}

    record Failed(String causeAndRemedy) implements Outcome {}
}
