package wavefive.stimulus.sweep;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The codes and times that a trial's own triggers leave for sweeps and rests. */
public final class TriggerCodes {
    /** A trial's onset and identity triggers take so long. */
    public static final double HEAD_SECONDS = 0.3;

    /** The last sweep's pulse and a gap, then the drift trigger. */
    public static final double TAIL_SECONDS = 0.04;

    private static final Set<Integer> RESERVED = Set.of(1, 2, 4, 8, 16);

    private TriggerCodes() {}

    /** @throws IllegalArgumentException with a message for the user */
    public static void requireFree(@Nullable Integer code) {
        if (code != null && RESERVED.contains(code)) {
            throw new IllegalArgumentException(
                    "The codes 1, 2, 4, 8 and 16 mark the trials. Choose another \"code\", such as 32 or 64.");
        }
    }
}
