package wavefive.rig.profile;

import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** A trigger box on a serial port. Its markers name trials, but jitter by milliseconds. */
public record SerialBox(
        @Size(min = 1, max = 200) @Help("The port, such as COM3 or /dev/ttyACM0.")
        String port,

        @Help("The kind of box.") Protocol protocol,

        @Range(min = 2400, max = 4_000_000) @Help("The box's usual rate unless stated.") @Nullable
        Integer baud,

        @Default("10")
        @Range(min = 1, max = 100)
        @Help("How long a code is held, where the box leaves that to the computer.")
        int pulseMs) {

    public enum Protocol {
        TRIGGER_BOX,
        TRIGGER_BOX_PLUS,
        BIOSEMI,
        MMBT_S,
        BBTK,
        CEDRUS_XID,
        GENERIC_BYTE
    }
}
