package wavefive.session.journal;

import org.jspecify.annotations.Nullable;

/**
 * One playing of a trial.
 *
 * @param take which opening of the output, from 1
 * @param frame the onset within that take
 * @param reason why it is not completed
 */
public record Presentation(
        int number,
        int trial,
        int take,
        long frame,
        long frames,
        TrialStatus status,
        @Nullable String reason) {
    /** Twelve bits of the number and one that makes the count of ones even, so that no single fault gives another. */
    public static final int IDENTITY_BITS = 13;

    /** What the identity triggers of this presentation number spell. */
    public static long identity(int number) {
        int low = number & ((1 << (IDENTITY_BITS - 1)) - 1);
        return (long) low << 1 | (Integer.bitCount(low) & 1);
    }

    public static Presentation begun(Event.TrialStarted start, int take) {
        return new Presentation(
                start.presentation(),
                start.trial(),
                take,
                start.frame(),
                start.frames(),
                TrialStatus.INTERRUPTED,
                "the run ended before this trial was known to be complete");
    }

    public Presentation ended(Event.TrialEnded end) {
        return new Presentation(number, trial, take, frame, frames, end.status(), end.reason());
    }

    public boolean isCompleted() {
        return status == TrialStatus.COMPLETED;
    }
}
