package wavefive.ui.window;

import java.awt.GraphicsDevice;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import javax.swing.JFrame;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.DeviceException;

/** Finds the monitor in the booth. */
final class Monitors {
    private Monitors() {}

    /** @param number from 1, or null for the first monitor that the console is not on, if there is one */
    static GraphicsDevice forListener(@Nullable Integer number, JFrame console) {
        GraphicsDevice[] monitors =
                GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices();
        if (number == null) {
            GraphicsDevice own = console.getGraphicsConfiguration().getDevice();
            return Arrays.stream(monitors)
                    .filter(other -> !other.equals(own))
                    .findFirst()
                    .orElse(own);
        }
        if (number > monitors.length) {
            throw new DeviceException("The listener's screen is monitor " + number + ", but this computer has "
                    + Text.count(monitors.length, "monitor") + ". Switch it on, or change listenerMonitor in the rig.");
        }
        return monitors[number - 1];
    }
}
