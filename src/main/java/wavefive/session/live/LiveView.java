package wavefive.session.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;

/**
 * What the live analysis knows at one moment. It never changes, so any thread may keep it.
 *
 * @param conditions in the order of first playing; one appears with its first usable trial
 * @param alarms those that hold now: one ends with the first trial that is free of it
 * @param trialsUsed in this and earlier takes
 */
public record LiveView(List<Condition> conditions, List<Alarm> alarms, int trialsUsed) {
    static final LiveView EMPTY = new LiveView(List.of(), List.of(), 0);

    /**
     * @param response by its pulses, or else its first regressor. Its p allows for a rule's looks, but not for being
     *     watched.
     * @param snr against the minutes of this condition's sound
     * @param secondsNeeded of this condition's sound until the response is clear: 0 if it is, null if there is no
     *     telling yet
     * @param decision a sentence on what the stopping rule has found; null without a rule
     */
    public record Condition(
            Response response,
            List<Detail.SnrPoint> snr,
            @Nullable Double secondsNeeded,
            @Nullable String decision) {}

    /** @param text whole sentences, with the remedy */
    public record Alarm(Kind kind, String text) {
        public enum Kind {
            MARKER,
            ELECTRODE,
            /** The live analysis has failed. The run goes on. */
            ANALYSIS
        }
    }
}
