package wavefive.rig.profile;

import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** A Cedrus response pad. */
public record ResponsePad(
        @Size(min = 1, max = 200) @Help("The port, such as COM4 or /dev/ttyUSB0.")
        String port,

        @Default("115200") @Range(min = 9600, max = 115_200) @Help("The rate that the pad is set to.")
        int baud) {}
