package wavefive.session.run;

import org.jspecify.annotations.Nullable;

/**
 * What a console cannot tell from the journal's events.
 *
 * @param sounding null between trials
 * @param dosePercent of the NIOSH daily dose, in this visit
 */
public record RunStatus(@Nullable Sounding sounding, double dosePercent) {
    /**
     * The last 100 ms that the device has played of a trial.
     *
     * @param leftDbSpl the RMS level, or 0 for anything fainter than that
     * @param triggerCode the latest code in that time, or 0
     */
    public record Sounding(int trial, String condition, double leftDbSpl, double rightDbSpl, int triggerCode) {}
}
