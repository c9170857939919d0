package wavefive.ui.window.parts;

import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import wavefive.io.Daemons;
import wavefive.io.InputException;
import wavefive.rig.DeviceException;

/** Slow work that a page asks for. */
public final class Background {
    private Background() {}

    /** Both the result and the message of a failure are handed over on Swing's thread. */
    public static <T> void run(Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        Daemons.start("console work", () -> {
            try {
                T result = work.get();
                SwingUtilities.invokeLater(() -> done.accept(result));
            } catch (InputException | DeviceException e) {
                SwingUtilities.invokeLater(() -> failed.accept(String.valueOf(e.getMessage())));
            } catch (RuntimeException | LinkageError e) {
                SwingUtilities.invokeLater(() -> failed.accept("A fault in WaveFive. Please report it: " + e));
            }
        });
    }
}
