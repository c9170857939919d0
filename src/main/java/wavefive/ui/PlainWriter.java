package wavefive.ui;

import java.io.IOException;
import java.io.Writer;

/** Keeps names and notes from steering a terminal: control characters and overrides of direction become "?". */
final class PlainWriter extends Writer {
    private final Writer target;
    private final String allowed;

    /** @param allowed the control characters that pass */
    PlainWriter(Writer target, String allowed) {
        this.target = target;
        this.allowed = allowed;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        char[] plain = new char[length];
        for (int i = 0; i < length; i++) {
            char c = text[offset + i];
            boolean steers = Character.isISOControl(c) || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            plain[i] = steers && allowed.indexOf(c) < 0 ? '?' : c;
        }
        target.write(plain);
    }

    @Override
    public void flush() throws IOException {
        target.flush();
    }

    @Override
    public void close() throws IOException {
        target.close();
    }
}
