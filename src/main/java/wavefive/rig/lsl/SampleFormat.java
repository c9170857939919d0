package wavefive.rig.lsl;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The number formats of LSL. */
enum SampleFormat {
    FLOAT32(Float.BYTES, 0),
    DOUBLE64(Double.BYTES, 16_777_217),
    INT8(Byte.BYTES, 1),
    INT16(Short.BYTES, 257),
    INT32(Integer.BYTES, 65_537),
    INT64(Long.BYTES, 2_147_483_649L);

    final int bytes;
    private final long testBase;

    SampleFormat(int bytes, long testBase) {
        this.bytes = bytes;
        this.testBase = testBase;
    }

    static SampleFormat named(String name) throws ProtocolException {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ProtocolException("its samples are \"" + name + "\", not numbers"));
    }

    double read(ByteBuffer from) {
        return switch (this) {
            case FLOAT32 -> from.getFloat();
            case DOUBLE64 -> from.getDouble();
            case INT8 -> from.get();
            case INT16 -> from.getShort();
            case INT32 -> from.getInt();
            case INT64 -> (double) from.getLong();
        };
    }

    /** What a channel holds in one of the two samples that prove the encoding. */
    double testValue(int channel, int offset) {
        long size = testBase + channel + offset;
        return (double) ((this == INT8 ? size % Byte.MAX_VALUE : size) * (channel % 2 == 0 ? 1 : -1));
    }
}
