package wavefive.rig.serial.protocol;

import java.util.function.IntConsumer;
import wavefive.io.Text;

/** The Black Box ToolKit's USB TTL module, which takes each code as two upper-case hexadecimal digits. */
public record BbtkProtocol() implements MarkerProtocol {
    private static final int RESET_MS = 25;

    @Override
    public int usualBaud() {
        return 115_200;
    }

    @Override
    public IntConsumer connect(Wire wire, int pulseMs) {
        wire.writeAscii("RR");
        wire.pause(RESET_MS);
        return code -> wire.writeAscii(Text.format("%02X", code));
    }
}
