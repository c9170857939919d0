package wavefive.rig.serial.protocol;

import java.util.function.IntConsumer;

/** How one kind of trigger box is spoken to, at 8N1 without flow control. Implementations hold no state. */
public interface MarkerProtocol {
    int usualBaud();

    /** Readies the box, and returns the way to put a code on its lines. Code 0 clears them. */
    IntConsumer connect(Wire wire, int pulseMs);

    /** Whether the box ends each pulse, so that the computer need not. */
    default boolean clearsItself() {
        return false;
    }

    /** How long a code stays on the lines if this length is asked for. */
    default int heldMs(int pulseMs) {
        return pulseMs;
    }
}
