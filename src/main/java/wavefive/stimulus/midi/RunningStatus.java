package wavefive.stimulus.midi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Many MIDI files let a running status go on after a meta event, where Java's reader forgets it. */
final class RunningStatus {
    private static final int META = 0xFF;
    private static final int SYSTEM = 0xF0;

    private RunningStatus() {}

    /** The same file with every status byte written. One that makes no sense is left for the reader to refuse. */
    static byte[] spelledOut(byte[] file) {
        ByteBuffer in = ByteBuffer.wrap(file);
        ByteBuffer out = ByteBuffer.allocate(2 * file.length);
        try {
            while (in.remaining() >= 2 * Integer.BYTES) {
                boolean isTrack = new String(file, in.position(), 4, StandardCharsets.ISO_8859_1).equals("MTrk");
                out.putInt(in.getInt());
                ByteBuffer chunk = take(in, in.getInt());
                int start = out.putInt(0).position();
                if (isTrack) {
                    copyEvents(chunk, out);
                } else {
                    out.put(chunk);
                }
                out.putInt(start - Integer.BYTES, out.position() - start);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            return file;
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void copyEvents(ByteBuffer in, ByteBuffer out) {
        int running = 0;
        while (in.hasRemaining()) {
            copyNumber(in, out);
            int status = in.get(in.position()) < 0 ? in.get() & 0xFF : running;
            out.put((byte) status);
            if (status < SYSTEM) {
                running = status;
                // Program changes and channel pressure have one byte of data.
                out.put(take(in, (status & 0xE0) == 0xC0 ? 1 : 2));
            } else {
                out.put(take(in, status == META ? 1 : 0));
                out.put(take(in, copyNumber(in, out)));
            }
        }
    }

    private static int copyNumber(ByteBuffer in, ByteBuffer out) {
        int number = 0;
        byte part;
        do {
            part = in.get();
            out.put(part);
            number = number << 7 | (part & 0x7F);
        } while (part < 0);
        return number;
    }

    private static ByteBuffer take(ByteBuffer in, int count) {
        ByteBuffer part = in.slice(in.position(), count);
        in.position(in.position() + count);
        return part;
    }
}
