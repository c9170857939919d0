package wavefive.recording.edf;

import java.util.ArrayList;
import java.util.List;

/** Finds where saving went on after a pause. BioSemi raises a bit of Status there, and at the start of the file. */
final class Pauses {
    private static final int NEW_EPOCH = 1 << 16;
    private static final int SPEED_MODE = 0b10_1110 << 16;

    private final List<Long> ends = new ArrayList<>();
    private long samples;
    private int previous;
    /** The speed cannot change within a file. Where its bits do, another program has put its own numbers there. */
    private boolean foreign;

    /** Takes the channel's next stored numbers. */
    void add(int[] stored) {
        for (int value : stored) {
            foreign |= samples > 0 && ((value ^ previous) & SPEED_MODE) != 0;
            if (samples > 0 && !foreign && (value & ~previous & NEW_EPOCH) != 0) {
                ends.add(samples);
            }
            previous = value;
            samples++;
        }
    }

    /** The first sample after each pause. */
    List<Long> ends() {
        return foreign ? List.of() : ends;
    }
}
