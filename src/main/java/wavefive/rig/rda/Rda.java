package wavefive.rig.rda;

import java.nio.charset.Charset;
import java.util.HexFormat;

/** The constants of Brain Products' Remote Data Access protocol, which is little-endian throughout. */
public final class Rda {
    /** The GUID, the message's size with this header, and its type. */
    public static final int HEADER_BYTES = 24;

    public static final int START = 1;
    static final int DATA_INT16 = 2;
    static final int STOP = 3;
    public static final int DATA_FLOAT32 = 4;
    public static final int IMPEDANCES = 7;
    public static final Charset CHANNEL_NAMES = Charset.forName("windows-1252");

    private Rda() {}

    /** What every message begins with. */
    public static byte[] guid() {
        return HexFormat.of().parseHex("8E45584396C9864CAF4A98BBF6C91450");
    }
}
