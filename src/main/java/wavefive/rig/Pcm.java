package wavefive.rig;

/** Turns 24-bit samples into a device's little-endian integers. */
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

    /** The nearest sample that 16 bits can hold, alike for both signs so that an inverted sound stays its mirror. */
    public static int toSixteenBits(int sample) {
        return Integer.signum(sample) * (Math.min(Short.MAX_VALUE, (Math.abs(sample) + 128) >> Byte.SIZE) << Byte.SIZE);
    }
}
