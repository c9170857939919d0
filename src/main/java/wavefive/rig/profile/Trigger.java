package wavefive.rig.profile;

import wavefive.io.json.Help;
import wavefive.io.json.Kind;

/** How a trigger code becomes a sample on the trigger channels. */
public sealed interface Trigger {
    /** The 24-bit sample that stands for a code. Code 0 is rest. */
    int sampleFor(int code);

    /** The code that the trigger box passes to the amplifier for this sample. */
    int codeOf(int sample);

    @Kind("digitalCode")
    @Help(
            "The code is the 24-bit sample itself, and each bit drives one line of an S/PDIF box. The path must be bit-exact.")
    record DigitalCode() implements Trigger {
        @Override
        public int sampleFor(int code) {
            return code;
        }

        /** An amplifier has eight trigger lines. */
        @Override
        public int codeOf(int sample) {
            return sample & 0xFF;
        }
    }
}
