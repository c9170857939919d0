package wavefive.rig.profile;

import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;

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

    @Kind("analoguePulse")
    @Help(
            "A rectangular pulse for a threshold detector. It marks a trial's onset and its drift point, but cannot name it.")
    record AnaloguePulse(
            @Default("0.5") @Range(min = 0.01, max = 1) @Help("The pulse's height, as a share of full scale.")
            double height,

            @Default("10") @Range(min = 0.2, max = 15) @Help("The pulse's length.")
            double lengthMs,

            @Default("\"positive\"") @Help("The pulse's direction.")
            Sign sign,

            @Default("1")
            @Range(min = 1, max = 255)
            @Help("The marker that the amplifier records for a pulse, at the onset and the drift point alike.")
            int markerCode)
            implements Trigger {
        @Override
        public int sampleFor(int code) {
            // A whole number of 16-bit steps, so that every sample width gives the same pulse.
            int size = (int) Math.round(height * Short.MAX_VALUE) << Byte.SIZE;
            return code == 0 ? 0 : sign == Sign.POSITIVE ? size : -size;
        }

        @Override
        public int codeOf(int sample) {
            return (double) sample / sampleFor(markerCode) > 0.5 ? markerCode : 0;
        }
    }

    enum Sign {
        POSITIVE,
        NEGATIVE
    }
}
