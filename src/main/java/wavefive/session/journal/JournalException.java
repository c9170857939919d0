package wavefive.session.journal;

/** The journal cannot be written, so the run must not go on: what is not in the journal did not happen. */
public final class JournalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    JournalException(String message, Throwable cause) {
        super(message, cause);
    }
}
