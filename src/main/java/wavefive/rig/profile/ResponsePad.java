package wavefive.rig.profile;

import wavefive.io.json.Help;
import wavefive.io.json.Size;

/** A Cedrus response pad. */
public record ResponsePad(
        @Size(min = 1, max = 200) @Help("The port, such as COM4 or /dev/ttyUSB0.")
        String port) {}
