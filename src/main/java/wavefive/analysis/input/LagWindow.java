package wavefive.analysis.input;

import wavefive.io.InputException;
import wavefive.io.Text;

/** A span of time after the sound reached the ear. */
public record LagWindow(double fromMs, double toMs) {
    private static final double LATEST_MS = 100;

    public LagWindow {
        if (!(fromMs >= 0 && toMs >= fromMs + 2 && toMs <= LATEST_MS)) {
            throw new InputException("A window from " + fromMs + " to " + toMs + " ms cannot be used. Give at least"
                    + " 2 ms between 0 and 100 ms, such as 2,15.");
        }
    }

    /** Such as "2–15 ms". */
    public String label() {
        return Text.significant(fromMs, 3) + "–" + Text.significant(toMs, 3) + " ms";
    }
}
