package wavefive.rig.serial.protocol;

import java.util.function.IntConsumer;

/** The output lines of a Cedrus c-pod, StimTracker or response pad. Numbers are little-endian. */
public record XidProtocol() implements MarkerProtocol {
    /** A device is deaf for so long after it has been given a pulse length. */
    private static final int SETTLING_MS = 100;

    @Override
    public int usualBaud() {
        return XidDevice.USUAL_BAUD;
    }

    @Override
    public IntConsumer connect(Wire wire, int pulseMs) {
        XidDevice device = XidDevice.identify(wire);
        if (device.isOldPad()) {
            // These cannot be told a pulse's length, so their lines stay as they are set.
            return code -> device.command(wire, 'a', 'h', code);
        }
        device.command(wire, 'm', 'p', pulseMs & 0xFF, pulseMs >> Byte.SIZE, 0, 0);
        wire.pause(SETTLING_MS);
        return code -> device.command(wire, 'm', 'h', code, 0);
    }
}
