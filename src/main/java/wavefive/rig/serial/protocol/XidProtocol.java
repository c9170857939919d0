package wavefive.rig.serial.protocol;

import java.util.function.IntConsumer;

/** The output lines of a Cedrus c-pod, StimTracker or response pad. Numbers are little-endian. */
public record XidProtocol() implements MarkerProtocol {
    @Override
    public int usualBaud() {
        return XidDevice.USUAL_BAUD;
    }

    @Override
    public IntConsumer connect(Wire wire, int pulseMs) {
        XidDevice device = XidDevice.greet(wire);
        device.command(wire, 'm', 'p', pulseMs & 0xFF, pulseMs >> Byte.SIZE, 0, 0);
        int setLines = device.isOldPad() ? 'a' : 'm';
        return code -> device.command(wire, setLines, 'h', code, 0);
    }

    @Override
    public boolean clearsItself() {
        return true;
    }
}
