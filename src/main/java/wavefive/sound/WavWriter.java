package wavefive.sound;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes WAV files of 32-bit floating-point samples, which keep a sound exactly. */
public final class WavWriter {
    private static final int HEADER_BYTES = 58;
    private static final int BLOCK_FRAMES = 8192;

    private WavWriter() {}

    public static void write(Path file, Sound sound) throws IOException {
        int frameBytes = Float.BYTES * sound.channels().length;
        long dataBytes = (long) sound.frames() * frameBytes;
        if (dataBytes + HEADER_BYTES >= 1L << 32) {
            throw new IOException("a WAV file holds at most 4 GiB");
        }
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK_FRAMES * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(ascii("RIFF")).putInt((int) (dataBytes + HEADER_BYTES - 8)).put(ascii("WAVE"));
        bytes.put(ascii("fmt ")).putInt(18).putShort((short) 3).putShort((short) sound.channels().length);
        bytes.putInt(sound.rateHz()).putInt(sound.rateHz() * frameBytes);
        bytes.putShort((short) frameBytes).putShort((short) Float.SIZE).putShort((short) 0);
        bytes.put(ascii("fact")).putInt(4).putInt(sound.frames());
        bytes.put(ascii("data")).putInt((int) dataBytes);
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < sound.frames(); i++) {
                if (bytes.remaining() < frameBytes) {
                    out.write(bytes.array(), 0, bytes.position());
                    bytes.clear();
                }
                for (float[] channel : sound.channels()) {
                    bytes.putFloat(channel[i]);
                }
            }
            out.write(bytes.array(), 0, bytes.position());
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
