package wavefive.session.run;

import org.jspecify.annotations.Nullable;

/**
 * Where a session stands, earlier takes included.
 *
 * @param secondsLeft of sounds and gaps; the time to read and answer comes on top
 * @param sounding null between trials
 * @param dosePercent of the NIOSH daily dose, in this visit
 */
public record RunStatus(
        int trialsCompleted,
        int trialsPlanned,
        double secondsLeft,
        @Nullable Sounding sounding,
        int answersCorrect,
        int answersScored,
        double dosePercent) {
    /**
     * The last 100 ms that the device has played of a trial.
     *
     * @param leftDbSpl the RMS level, or 0 for anything fainter than that
     * @param triggerCode the latest code in that time, or 0
     */
    public record Sounding(int trial, String condition, double leftDbSpl, double rightDbSpl, int triggerCode) {}
}
