package wavefive.rig.actiview;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import wavefive.rig.stream.EegSource;

/** ActiView's values, which are three bytes each, little-endian and signed. The last of each frame is the status. */
final class Words24 {
    static final int BYTES = 3;
    static final float MICROVOLTS_PER_STEP = 1 / 32f;

    /** The speed mode and the model, which cannot change while the amplifier runs. */
    static final int STEADY_BITS = 0xAE0000;

    private static final int TRIGGER_BITS = 0xFFFF;
    private static final int LEAST_FRAMES = 8;

    private Words24() {}

    static int at(byte[] bytes, int index) {
        int from = index * BYTES;
        return (bytes[from] & 0xFF) | (bytes[from + 1] & 0xFF) << 8 | bytes[from + 2] << 16;
    }

    /** Modes 0 to 3, and again 4 to 7, double the rate. Mode 8, for the analogue input box, has the lowest. */
    static int amplifierRateHz(int status) {
        return 2048 << (status >> 17 & 3);
    }

    /** The shortest frame whose last word behaves as a status does. */
    static OptionalInt wordsPerFrame(byte[] bytes) {
        return IntStream.rangeClosed(2, Math.min(EegSource.MAX_CHANNELS + 1, bytes.length / BYTES / LEAST_FRAMES))
                .filter(words -> endsInStatus(bytes, words))
                .findFirst();
    }

    /** An electrode's offset keeps its upper bits steady too, but its lower ones never rest. */
    private static boolean endsInStatus(byte[] bytes, int words) {
        int frames = bytes.length / BYTES / words;
        int changes = 0;
        for (int frame = 1; frame < frames; frame++) {
            int changed = at(bytes, frame * words - 1) ^ at(bytes, (frame + 1) * words - 1);
            if ((changed & STEADY_BITS) != 0) {
                return false;
            }
            changes += (changed & TRIGGER_BITS) == 0 ? 0 : 1;
        }
        return changes <= frames / 4 && at(bytes, words - 1) != 0;
    }
}
