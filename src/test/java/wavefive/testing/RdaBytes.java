package wavefive.testing;

import java.util.HexFormat;

/** RDA messages in hexadecimal, spelt out apart from the program's own encoder. */
public final class RdaBytes {
    public static final String GUID = "8E45584396C9864CAF4A98BBF6C91450";
    /** EP1 at 10 kHz, with a resolution of 1. */
    public static final String START = GUID + "30000000 01000000 01000000 0000000000005940 000000000000F03F 45503100";

    public static final String STOP = GUID + "18000000 03000000";
    public static final String KEEP_ALIVE = message(10_000, "");

    private RdaBytes() {}

    /** The samples 1 and -2, and the trigger 1 at the position. */
    public static String block(int number, int markerPosition) {
        return GUID + "4A000000 04000000" + u32(number) + "02000000 01000000 0000803F 000000C0 1E000000"
                + u32(markerPosition) + "01000000 00000000 5374696D756C757300 5320203100";
    }

    public static String message(int type, String body) {
        return GUID + u32(24 + bytes(body).length) + u32(type) + body;
    }

    private static String u32(int value) {
        return HexFormat.of().toHexDigits(Integer.reverseBytes(value));
    }

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }
}
