package wavefive.rig.profile;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/**
 * What the last timing check found. A figure that could not be measured is null.
 */
public record TimingResult(
        @Help("The day of the check, such as 2026-03-31.") String date,

        @Range(min = -1000, max = 1000)
        @Help("From a trigger to the earphone's signal, both as the EEG has them.")
        @Nullable
        Double delayMs,

        @Range(min = 0, max = 1000)
        @Help("The standard deviation of that delay, less what the EEG's sampling adds.")
        @Nullable
        Double jitterMs,

        @Range(min = -100_000, max = 100_000) @Help("How fast the EEG's clock runs against the sound's.") @Nullable
        Double driftPpm,

        @Default("[]") @Size(max = 100) @Help("What was wrong. Empty if the check was passed.")
        List<String> faults) {

    /** The error in a latency that begins to matter. */
    public static final double TOLERANCE_MS = 0.1;

    public TimingResult {
        date = Calibration.day(date);
        faults = List.copyOf(faults);
    }

    /** The faults, and whether the delay contradicts the one that the analysis subtracts. */
    public List<String> doubts(double earphoneDelayMs) {
        if (delayMs == null || delayMs <= earphoneDelayMs + TOLERANCE_MS) {
            return faults;
        }
        String late = Text.format(
                "The sound comes %.2f ms after its trigger, but earphoneDelayMs is only %s, so every latency is at least %.2f ms too long."
                        + " Set it to that delay plus the time in the earphone's tube.",
                delayMs, Text.number(earphoneDelayMs), delayMs - earphoneDelayMs);
        return Stream.concat(faults.stream(), Stream.of(late)).toList();
    }

    /** Such as "2026-03-31: delay 0.21 ms, jitter 0.00 ms, drift +25.0 ppm". */
    public String figures() {
        return date + ": " + (delayMs == null ? "no delay measured" : Text.format("delay %.2f ms", delayMs))
                + (jitterMs == null ? "" : Text.format(", jitter %.2f ms", jitterMs))
                + (driftPpm == null ? "" : Text.format(", drift %+.1f ppm", driftPpm));
    }
}
