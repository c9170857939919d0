package wavefive.cli;

import java.awt.Component;
import java.awt.Container;
import java.awt.Font;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.text.JTextComponent;

/** Starts WaveFive with no arguments, and plays operator and listener with the display's own mouse and keyboard. */
public final class ConsoleRobot {
    private static final String CONSOLE = "WaveFive";
    private static final String LISTENER = "WaveFive listener";
    private static final int PATIENCE_MS = 60_000;

    private final Robot robot = new Robot();
    private final Path pictures;

    private ConsoleRobot(Path pictures) throws Exception {
        this.pictures = pictures;
        robot.setAutoDelay(15);
    }

    /** The arguments are the folder for screenshots and, to only sit through a session, its folder and seconds. */
    public static void main(String[] args) throws Exception {
        String[] command = args.length > 1 ? new String[] {"resume", args[1]} : new String[0];
        new Thread(() -> Main.main(command)).start();
        try {
            // Touching AWT before the program does would settle whether it is headless.
            while (Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().startsWith("AWT-EventQueue"))) {
                Thread.sleep(50);
            }
            var operator = new ConsoleRobot(Path.of(args[0]));
            if (args.length > 1) {
                operator.sitThrough(Long.parseLong(args[2]));
            } else {
                operator.inTheVirtualBooth();
                operator.onTheSoundServer();
            }
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            Runtime.getRuntime().halt(99);
        }
    }

    private void inTheVirtualBooth() throws Exception {
        choose("browse paradigm", "levels.json");
        choose("browse rig", "virtual.json");
        click(CONSOLE, "repeats");
        robot.keyPress(KeyEvent.VK_CONTROL);
        type("a");
        robot.keyRelease(KeyEvent.VK_CONTROL);
        type("20");
        click(CONSOLE, "subject");
        type("06");
        photograph(CONSOLE, "console-setup");
        choose("browse stimuli", "sound");
        click(CONSOLE, "Prepare");
        click(CONSOLE, "Start");
        await(CONSOLE, "EEG is arriving");
        await(
                CONSOLE,
                "two conditions",
                c -> c instanceof JTable table
                        && table.getRowCount() == 2
                        && Integer.parseInt(table.getValueAt(1, 1).toString()) >= 6);
        photograph(CONSOLE, "console-live");
        click(CONSOLE, "Repeat trial");
        await(CONSOLE, "the rejection", c -> textOf(c).contains("does not count"));
        click(CONSOLE, "Stop");
        await(
                CONSOLE,
                "a verdict",
                c -> textOf(c).matches("(?s).*loud +pulses +(present|inconclusive).*")
                        && c.getFont().getName().equals(Font.MONOSPACED));
        click(CONSOLE, "Open the report");
        await(CONSOLE, "the report's path", c -> textOf(c).matches("No browser .*sub-06.ses-1.report\\.html"));
        photograph(CONSOLE, "console-report");
        click(CONSOLE, "New session");
    }

    private void onTheSoundServer() throws Exception {
        click(CONSOLE, "Prepare");
        await(CONSOLE, "Type the subject's code");
        choose("browse paradigm", "paradigms/clicks.json");
        choose("browse rig", "hardware/booth-1.json");
        click(CONSOLE, "subject");
        type("07");
        click(CONSOLE, "Prepare");
        await(CONSOLE, "Start");
        photograph(CONSOLE, "console-preflight");
        click(CONSOLE, "Start");

        await(LISTENER, "Continue");
        click(LISTENER, "Continue");
        await(CONSOLE, "Trial 1: ");
        click(CONSOLE, "Pause");
        await(LISTENER, "A short pause");
        click(CONSOLE, "note");
        type("coughed\n");
        click(CONSOLE, "Continue");

        await(LISTENER, "Were the clicks");
        photograph(LISTENER, "listener-question");
        type("2");
        await(CONSOLE, "Trial 2: ");
        photograph(CONSOLE, "console-run");
        Component markup = await(LISTENER, "<html><b>yes");
        if (((JComponent) markup).getClientProperty(BasicHTML.propertyKey) != null) {
            throw new AssertionError("A choice was run as HTML");
        }
        robot.keyPress(KeyEvent.VK_ESCAPE);
        robot.keyRelease(KeyEvent.VK_ESCAPE);
        choose("Choose…", "empty.vhdr");
        await(CONSOLE, "the refusal", c -> textOf(c).matches("(?s).*could not be analysed.*empty\\.vhdr.*"));

        click(CONSOLE, "New session");
        click(CONSOLE, "subject");
        type("07");
        click(CONSOLE, "Prepare");
        click(CONSOLE, "Resume it");
        click(CONSOLE, "Back");
        choose("browse session", "results/sub-07/ses-1");
        choose("browse later rig", "recalibrated.json");
        click(CONSOLE, "Resume");
        click(CONSOLE, "Start");
        click(LISTENER, "<html><b>yes");
        click(CONSOLE, "Later");
        closeAtTheReport();
    }

    private void sitThrough(long seconds) throws Exception {
        click(CONSOLE, "Start");
        await(CONSOLE, "Trial 1: ");
        raise(onSwing(() -> window(CONSOLE).orElseThrow()));
        Thread.sleep(1000 * (seconds - 1));
        photograph(CONSOLE, "console-live");
        await(CONSOLE, "a live response", c -> c instanceof JTable table && table.getRowCount() > 0);
        closeAtTheReport();
    }

    private void closeAtTheReport() {
        Window console = SwingUtilities.getWindowAncestor(await(CONSOLE, "Open the report"));
        SwingUtilities.invokeLater(() -> console.dispatchEvent(new WindowEvent(console, WindowEvent.WINDOW_CLOSING)));
    }

    private void click(String window, String text) {
        Component target = await(
                window,
                text,
                c -> text.equals(c.getName()) || (c instanceof AbstractButton button && text.equals(button.getText())));
        raise(SwingUtilities.getWindowAncestor(target));
        Point corner = onSwing(target::getLocationOnScreen);
        robot.mouseMove(corner.x + target.getWidth() / 2, corner.y + target.getHeight() / 2);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        robot.delay(100);
    }

    /** Presses a button that opens a file dialog, and gives the dialog a path. */
    private void choose(String button, String path) {
        click(CONSOLE, button);
        var dialog = (JFileChooser) await(CONSOLE, "a file dialog", JFileChooser.class::isInstance);
        onSwing(() -> {
            within(dialog)
                    .filter(JTextField.class::isInstance)
                    .forEach(name -> ((JTextField) name)
                            .setText(Path.of(path).toAbsolutePath().toString()));
            return dialog;
        });
        click(CONSOLE, "Open");
    }

    private void type(String text) {
        text.chars().map(KeyEvent::getExtendedKeyCodeForChar).forEach(key -> {
            robot.keyPress(key);
            robot.keyRelease(key);
        });
    }

    private void photograph(String title, String name) throws Exception {
        Window window = onSwing(() -> window(title).orElseThrow());
        raise(window);
        robot.delay(150);
        Rectangle bounds = onSwing(window::getBounds);
        ImageIO.write(
                robot.createScreenCapture(bounds),
                "png",
                pictures.resolve(name + ".png").toFile());
    }

    /** As Alt-Tab does, where both windows share a monitor. */
    private void raise(Window window) {
        onSwing(() -> {
            window.toFront();
            window.getToolkit().sync();
            return window;
        });
        robot.delay(100);
    }

    private Component await(String window, String start) {
        return await(
                window,
                start,
                c -> textOf(c).equals(start)
                        || (start.contains(" ") && textOf(c).startsWith(start)));
    }

    private Component await(String title, String what, Predicate<Component> wanted) {
        for (int waited = 0; waited < PATIENCE_MS; waited += 25) {
            Optional<Component> found = onSwing(() -> window(title).stream()
                    .flatMap(ConsoleRobot::within)
                    .filter(c -> c.isShowing() && c.isEnabled() && c.getWidth() > 0 && wanted.test(c))
                    .findFirst());
            if (found.isPresent()) {
                return found.get();
            }
            robot.delay(25);
        }
        throw new AssertionError(title + " never showed " + what + ". It shows "
                + onSwing(() -> window(title).stream()
                        .flatMap(ConsoleRobot::within)
                        .map(ConsoleRobot::textOf)
                        .toList()));
    }

    private static String textOf(Component c) {
        if (c instanceof AbstractButton button) {
            return String.valueOf(button.getText());
        }
        return c instanceof JLabel label
                ? String.valueOf(label.getText())
                : c instanceof JTextComponent t ? t.getText() : "";
    }

    private static Optional<Frame> window(String title) {
        return Arrays.stream(Frame.getFrames())
                .filter(frame -> frame.isShowing() && frame.getTitle().equals(title))
                .findFirst();
    }

    private static Stream<Component> within(Component c) {
        Component[] children = c instanceof Container parent ? parent.getComponents() : new Component[0];
        Component[] dialogs = c instanceof Window owner ? owner.getOwnedWindows() : new Component[0];
        return Stream.concat(
                Stream.of(c),
                Stream.of(children, dialogs).flatMap(Arrays::stream).flatMap(ConsoleRobot::within));
    }

    private static <T> T onSwing(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
    }
}
