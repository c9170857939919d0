package wavefive.rig.serial;

import java.util.function.IntConsumer;
import wavefive.rig.DeviceException;
import wavefive.rig.MarkerPort;
import wavefive.rig.profile.SerialBox;
import wavefive.rig.serial.protocol.MarkerProtocol;

/** Makes pulses on a trigger box: code, zero, and a rest as long as the pulse, so that a repeated code is seen twice. */
final class SerialMarkers implements MarkerPort {
    private static final int MAX_CODE = 255;
    /** Far longer than a pulse, and than any stall of a busy computer. */
    private static final long STUCK_NANOS = 3_000_000_000L;

    private final SerialLine line;
    private final MarkerProtocol protocol;
    private final IntConsumer lines;
    private final int heldMs;
    private volatile long sendingSinceNanos;
    private volatile boolean sending;

    SerialMarkers(SerialLine line, SerialBox box) {
        this.line = line;
        protocol = box.protocol().driver();
        heldMs = protocol.heldMs(box.pulseMs());
        lines = protocol.connect(line, heldMs);
        // A program that was killed may have left a code on the lines.
        lines.accept(0);
        line.pause(heldMs);
    }

    @Override
    public void send(int code) {
        if (code < 1 || code > MAX_CODE) {
            throw new IllegalArgumentException("A marker's code is from 1 to 255, not " + code);
        }
        sendingSinceNanos = System.nanoTime();
        sending = true;
        try {
            lines.accept(code);
            line.pause(heldMs);
            if (!protocol.clearsItself()) {
                lines.accept(0);
            }
            line.pause(heldMs);
        } finally {
            sending = false;
        }
    }

    @Override
    public void checkHealth() {
        line.checkHealth();
        if (sending && System.nanoTime() - sendingSinceNanos > STUCK_NANOS) {
            throw line.refusal("has stopped taking markers. Unplug it and plug it in again, then resume the session.");
        }
    }

    /** Leaves the lines at zero, if the box is still there. */
    void reset() {
        try {
            if (!sending) {
                lines.accept(0);
                line.pause(heldMs);
            }
        } catch (DeviceException lost) {
            // It is reset when it is next opened.
        }
    }
}
