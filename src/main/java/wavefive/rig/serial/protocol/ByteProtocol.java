package wavefive.rig.serial.protocol;

import java.util.function.IntConsumer;

/**
 * A box that puts each byte it is sent on its eight lines.
 *
 * @param ownPulseMs the length of a pulse that the box may time itself, or 0
 * @param startMs how long it may be deaf after its port opens
 */
public record ByteProtocol(int usualBaud, boolean clearsItself, int ownPulseMs, int startMs) implements MarkerProtocol {
    public static final ByteProtocol TRIGGER_BOX = new ByteProtocol(115_200, false, 0, 0);
    public static final ByteProtocol TRIGGER_BOX_PLUS = new ByteProtocol(2_000_000, false, 0, 0);
    public static final ByteProtocol BIOSEMI = new ByteProtocol(115_200, true, 8, 0);
    /** Its switch cannot be read, and a zero after each pulse suits both positions. */
    public static final ByteProtocol MMBT_S = new ByteProtocol(9600, false, 8, 0);
    /** Many Arduino boards restart when their port opens. */
    public static final ByteProtocol GENERIC = new ByteProtocol(115_200, false, 0, 2000);

    @Override
    public IntConsumer connect(Wire wire, int pulseMs) {
        wire.pause(startMs);
        return code -> wire.write(code);
    }

    @Override
    public int heldMs(int pulseMs) {
        return Math.max(pulseMs, ownPulseMs);
    }
}
