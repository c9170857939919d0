package wavefive.ui.window;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import wavefive.io.host.JavaCommand;

/**
 * Whether windows can be opened. Java decides once if it is headless, and one failed contact with a display also breaks
 * the report's charts for good. So the program starts headless, and lets a second process try the display.
 */
public final class Display {
    private static final String HEADLESS = "java.awt.headless";
    private static final int PATIENCE_SECONDS = 15;

    private static boolean untried;
    private static boolean connected;

    private Display() {}

    /** To be called first thing. Without it, as inside another program, no window ever opens. */
    public static synchronized void startHeadless() {
        untried = !Boolean.getBoolean(HEADLESS);
        System.setProperty(HEADLESS, "true");
    }

    /** Leaves headless mode if a display answers. To be called before anything is drawn. */
    public static synchronized boolean connect() {
        if (untried) {
            untried = false;
            connected = answers();
            System.setProperty(HEADLESS, Boolean.toString(!connected));
        }
        return connected;
    }

    private static boolean answers() {
        try {
            Process probe = JavaCommand.of(Probe.class, List.of(), List.of())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                return probe.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && probe.exitValue() == 0;
            } finally {
                probe.destroyForcibly();
            }
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Exits with 0 if there is a screen. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            try {
                System.exit(GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0 ? 0 : 1);
            } catch (AWTError | UnsupportedOperationException | LinkageError e) {
                System.exit(1);
            }
        }
    }
}
