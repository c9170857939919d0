package wavefive.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import wavefive.io.Text;

/** A line of the table that {@code benchmarks/run} prints. Nothing else goes to standard output. */
record Row(String work, String peer, String target) {
    private static boolean anyMissed;

    /** @param measured a format for the values */
    void print(boolean met, String measured, Object... values) {
        anyMissed |= !met;
        line(Text.format(measured, values), met ? "met" : "MISSED");
    }

    void skip(String reason) {
        line(reason, "skipped");
    }

    /** Ends the process, with status 1 if any row has missed its target. */
    static void exit() {
        System.exit(anyMissed ? 1 : 0);
    }

    /** Of the whole process so far, compiler and collector included. */
    static double cpuSeconds() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
    }

    private void line(String measured, String verdict) {
        System.out.println("| " + String.join(" | ", work, peer, target, measured, verdict) + " |");
    }
}
