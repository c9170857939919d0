package wavefive.io.host;

import com.sun.jna.Pointer;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** One of the three streams, where it leads to a console window of Windows. */
public final class WindowsConsole {
    public static final int INPUT = -10;
    public static final int OUTPUT = -11;
    public static final int ERROR = -12;
    private static final int QUICK_EDIT = 0x40;
    private static final int EXTENDED_FLAGS = 0x80;

    private final Pointer handle;
    private final int mode;

    private WindowsConsole(Pointer handle, int mode) {
        this.handle = handle;
        this.mode = mode;
    }

    /** Empty on other systems, and for a stream that goes to a file or a pipe. */
    public static Optional<WindowsConsole> of(int stream) {
        int[] mode = new int[1];
        return Win32.handle("GetStdHandle", stream)
                .filter(handle -> Win32.call("kernel32", "GetConsoleMode", handle, mode) != 0)
                .map(handle -> new WindowsConsole(handle, mode[0]));
    }

    /** A console has a code page of its own, which is not that of the system's files. */
    public Charset typedCharset(Charset otherwise) {
        int page = Win32.call("kernel32", "GetConsoleCP");
        return page == 65001
                ? StandardCharsets.UTF_8
                : Charset.isSupported("cp" + page) ? Charset.forName("cp" + page) : otherwise;
    }

    /** Writes Unicode, whatever the code page. */
    public Writer writer() {
        return new Writer() {
            @Override
            public void write(char[] text, int from, int length) {
                Win32.call(
                        "kernel32",
                        "WriteConsoleW",
                        handle,
                        Arrays.copyOfRange(text, from, from + length + 1),
                        length,
                        new int[1],
                        Pointer.NULL);
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
    }

    /** A click in the window starts a selection, which blocks whoever prints. Returns the way to allow that again. */
    public Runnable ignoreClicks() {
        Win32.call("kernel32", "SetConsoleMode", handle, (mode | EXTENDED_FLAGS) & ~QUICK_EDIT);
        return () -> Win32.call("kernel32", "SetConsoleMode", handle, mode | EXTENDED_FLAGS);
    }
}
