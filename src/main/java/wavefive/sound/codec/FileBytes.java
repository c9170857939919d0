package wavefive.sound.codec;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import wavefive.io.InputException;

/** An open sound file, and the complaints that all formats share. */
public record FileBytes(Path path, FileChannel channel) {
    public long size() throws IOException {
        return channel.size();
    }

    /** Little-endian, and shorter than asked for at the end of the file. */
    ByteBuffer at(long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        int read = 0;
        while (bytes.hasRemaining() && read >= 0) {
            read = channel.read(bytes, position + bytes.position());
        }
        return bytes.flip();
    }

    /** One character a byte. */
    String text(long position, int count) throws IOException {
        return StandardCharsets.ISO_8859_1.decode(at(position, count)).toString();
    }

    /** Needs no closing, and replaces any earlier stream. */
    InputStream from(long position) throws IOException {
        return new BufferedInputStream(Channels.newInputStream(channel.position(position)), 1 << 16);
    }

    /** Skips the ID3v2 tags, if any, that start here. */
    long afterTags(long position) throws IOException {
        long next = position;
        while (next + 10 <= size() && text(next, 3).equals("ID3")) {
            ByteBuffer tag = at(next, 10);
            int length = 0;
            for (int i = 6; i < 10; i++) {
                length = length << 7 | (tag.get(i) & 0x7f);
            }
            boolean hasFooter = (tag.get(5) & 0x10) != 0;
            next += length + (hasFooter ? 20 : 10);
        }
        return next;
    }

    /** Calls a codec library. These meet bad data with any exception at all, most often an index out of bounds. */
    <T> T decoding(Callable<T> call) {
        try {
            return call.call();
        } catch (Exception e) {
            InputException damaged = damaged("its compressed data cannot be decoded");
            damaged.addSuppressed(e);
            throw damaged;
        }
    }

    public InputException damaged(String how) {
        return new InputException(path, "is damaged: " + how + ". Copy or export it again from its source.");
    }

    public InputException truncated(String how) {
        return new InputException(path, "is truncated: " + how + ". Copy or export it again from its source.");
    }

    InputException unsupported(String what) {
        return new InputException(path, what + ". Convert it to WAV with PCM or floating-point samples.");
    }
}
