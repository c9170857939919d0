package wavefive.rig;

/** Turns 24-bit samples into a device's little-endian bytes. */
public final class Pcm {
    private Pcm() {}

    /** Fills {@code bytes} from its start. Four bytes hold the 24 bits at the top; two hold them rounded. */
    public static void pack(int[] samples, int from, int count, int sampleBytes, byte[] bytes) {
        for (int i = 0; i < count; i++) {
            int sample = samples[from + i];
            int top = (sampleBytes == 2 ? toSixteenBits(sample) : sample) << Byte.SIZE;
            for (int b = 0; b < sampleBytes; b++) {
                bytes[i * sampleBytes + b] = (byte) (top >> (Byte.SIZE * (Integer.BYTES - sampleBytes + b)));
            }
        }
    }

    /** As 32-bit floats between -1 and 1, which hold every 24-bit sample exactly. */
    public static void packFloats(int[] samples, int from, int count, byte[] bytes) {
        for (int i = 0; i < count; i++) {
            int bits = Float.floatToRawIntBits(samples[from + i] * 0x1p-23f);
            for (int b = 0; b < Float.BYTES; b++) {
                bytes[i * Float.BYTES + b] = (byte) (bits >> (Byte.SIZE * b));
            }
        }
    }

    /** The nearest sample that 16 bits can hold, alike for both signs so that an inverted sound stays its mirror. */
    private static int toSixteenBits(int sample) {
        return Integer.signum(sample) * (Math.min(Short.MAX_VALUE, (Math.abs(sample) + 128) >> Byte.SIZE) << Byte.SIZE);
    }
}
