package wavefive.session.journal;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One playing of a trial.
 *
 * @param take which opening of the output, from 1
 * @param frame the onset within that take
 * @param reason why it is not completed
 * @param recorded whether the live analysis found it in the EEG
 * @param gainsDb by which it was turned down from the plan
 */
public record Presentation(
        int number,
        int trial,
        int take,
        long frame,
        long frames,
        TrialStatus status,
        @Nullable String reason,
        boolean recorded,
        Map<String, Double> gainsDb) {

    static Presentation begun(Event.TrialStarted start, int take) {
        return new Presentation(
                start.presentation(),
                start.trial(),
                take,
                start.frame(),
                start.frames(),
                TrialStatus.INTERRUPTED,
                "the run ended before this trial was known to be complete",
                false,
                Objects.requireNonNullElse(start.gainsDb(), Map.of()));
    }

    Presentation ended(Event.TrialEnded end) {
        return new Presentation(number, trial, take, frame, frames, end.status(), end.reason(), recorded, gainsDb);
    }

    Presentation found() {
        return new Presentation(number, trial, take, frame, frames, status, reason, true, gainsDb);
    }

    public boolean isCompleted() {
        return status == TrialStatus.COMPLETED;
    }
}
