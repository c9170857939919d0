package wavefive.io.host;

import java.util.concurrent.atomic.AtomicBoolean;

/** Windows wakes a waiting thread only every 15.6 ms, unless its process asks for better. */
public final class FineTimer {
    private static final int POWER_THROTTLING = 4;
    private static final int IGNORE_TIMER_RESOLUTION = 4;

    private static final AtomicBoolean REQUESTED = new AtomicBoolean();

    private FineTimer() {}

    /** Asks for 1 ms until the process ends. */
    public static void request() {
        if (Win32.PRESENT && !REQUESTED.getAndSet(true)) {
            Win32.call("winmm", "timeBeginPeriod", 1);
            // Windows 11 drops that request for a process with no visible window, unless told not to.
            int[] state = {1, IGNORE_TIMER_RESOLUTION, 0};
            Win32.handle("GetCurrentProcess")
                    .ifPresent(self -> Win32.call(
                            "kernel32",
                            "SetProcessInformation",
                            self,
                            POWER_THROTTLING,
                            state,
                            state.length * Integer.BYTES));
        }
    }
}
