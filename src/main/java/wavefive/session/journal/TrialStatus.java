package wavefive.session.journal;

import java.util.Locale;

/** What became of one playing of a trial. Only a completed one is done. */
public enum TrialStatus {
    COMPLETED,
    /** The sound had a gap. */
    DROPOUT,
    /** A pause, a stop, a lost device or a crash cut it short. */
    INTERRUPTED,
    /** The operator asked for it to be played again. */
    REJECTED,
    /** It was played whole, but the recording lacks it. */
    LOST;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
