package wavefive.io.host;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the computer and its screen on. In a passive session nobody touches a key for hours. */
public final class Awake implements AutoCloseable {
    private static final int CONTINUOUS = 0x80000000;
    private static final int SYSTEM_AND_DISPLAY = 0b11;

    private final @Nullable Process holder;

    private Awake(@Nullable Process holder) {
        this.holder = holder;
    }

    /** To be closed on the same thread. Where the system has no way, nothing happens. */
    public static Awake keep() {
        if (Win32.PRESENT) {
            Win32.call("kernel32", "SetThreadExecutionState", CONTINUOUS | SYSTEM_AND_DISPLAY);
            return new Awake(null);
        }
        // Both hold on for as long as cat reads our pipe, so they end with this program however it ends.
        List<String> command = System.getProperty("os.name", "").startsWith("Mac")
                ? List.of("caffeinate", "-di", "cat")
                : List.of(
                        "systemd-inhibit", "--what=idle:sleep", "--who=WaveFive", "--why=A session is running", "cat");
        try {
            return new Awake(new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start());
        } catch (IOException missing) {
            return new Awake(null);
        }
    }

    @Override
    public void close() {
        Win32.call("kernel32", "SetThreadExecutionState", CONTINUOUS);
        if (holder != null) {
            try {
                holder.getOutputStream().close();
            } catch (IOException e) {
                holder.destroy();
            }
        }
    }
}
