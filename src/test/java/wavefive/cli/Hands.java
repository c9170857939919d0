package wavefive.cli;

import static org.assertj.core.api.Assertions.within;

import java.awt.Component;
import java.awt.Container;
import java.awt.Frame;
import java.awt.Image;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.awt.image.RenderedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.ComboPopup;
import javax.swing.text.JTextComponent;

/** Starts WaveFive, and works its windows with the display's own mouse and keyboard. */
abstract class Hands {
    static final String CONSOLE = "WaveFive";
    static final String LISTENER = "WaveFive listener";
    private static final int PATIENCE_MS = 60_000;

    final Robot robot;
    private final Path pictures;

    Hands(Path pictures, String... command) throws Exception {
        this.pictures = pictures;
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(99);
        });
        new Thread(() -> Main.main(command)).start();
        // Touching AWT before the program does would settle whether it is headless.
        while (Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("AWT-EventQueue"))) {
            Thread.sleep(50);
        }
        robot = new Robot();
        robot.setAutoDelay(15);
    }

    /** Replaces what a field holds. */
    void fill(String field, String text) {
        click(CONSOLE, field);
        robot.keyPress(KeyEvent.VK_CONTROL);
        type("a");
        robot.keyRelease(KeyEvent.VK_CONTROL);
        type(text);
    }

    /** Opens a drop-down list, and clicks the entry that holds this text. */
    void pick(String list, String text) {
        var box = (JComboBox<?>) await(
                CONSOLE, list + " with " + text, c -> list.equals(c.getName()) && indexIn((JComboBox<?>) c, text) >= 0);
        click(CONSOLE, list);
        JList<?> entries = ((ComboPopup) box.getUI().getAccessibleChild(box, 0)).getList();
        await(CONSOLE, "the entries of " + list, c -> entries.isShowing());
        clickAt(onSwing(() -> {
            int index = indexIn(box, text);
            entries.ensureIndexIsVisible(index);
            Rectangle cell = entries.getCellBounds(index, index);
            return new Point(
                    entries.getLocationOnScreen().x + 20, entries.getLocationOnScreen().y + cell.y + cell.height / 2);
        }));
    }

    private static int indexIn(JComboBox<?> box, String text) {
        return IntStream.range(0, box.getItemCount())
                .filter(i -> box.getItemAt(i).toString().contains(text))
                .findFirst()
                .orElse(-1);
    }

    void clickAt(Point place) {
        robot.mouseMove(place.x, place.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        robot.delay(100);
    }

    void closeAtTheReport() {
        closeAtTheReport(PATIENCE_MS);
    }

    void closeAtTheReport(long patienceMs) {
        String button = "Open the report";
        close(SwingUtilities.getWindowAncestor(
                await(CONSOLE, button, c -> textOf(c).equals(button), patienceMs)));
    }

    static void close(Window console) {
        SwingUtilities.invokeLater(() -> console.dispatchEvent(new WindowEvent(console, WindowEvent.WINDOW_CLOSING)));
    }

    void click(String window, String text) {
        Component target = await(
                window,
                text,
                c -> text.equals(c.getName()) || (c instanceof AbstractButton button && text.equals(button.getText())));
        raise(SwingUtilities.getWindowAncestor(target));
        Point corner = onSwing(target::getLocationOnScreen);
        clickAt(new Point(corner.x + target.getWidth() / 2, corner.y + target.getHeight() / 2));
    }

    /** Presses a button that opens a file dialog, and gives the dialog a path. */
    void choose(String button, String path) {
        choose(button, path, "Open");
    }

    void choose(String button, String path, String approval) {
        click(CONSOLE, button);
        var dialog = (JFileChooser) await(CONSOLE, "a file dialog", JFileChooser.class::isInstance);
        onSwing(() -> {
            within(dialog)
                    .filter(JTextField.class::isInstance)
                    .forEach(name -> ((JTextField) name)
                            .setText(Path.of(path).toAbsolutePath().toString()));
            return dialog;
        });
        click(CONSOLE, approval);
    }

    void type(String text) {
        text.chars().map(KeyEvent::getExtendedKeyCodeForChar).forEach(key -> {
            robot.keyPress(key);
            robot.keyRelease(key);
        });
    }

    void photograph(String title, String name) throws Exception {
        Window window = onSwing(() -> window(title).orElseThrow());
        raise(window);
        robot.waitForIdle();
        robot.delay(300);
        List<Image> sharpest = robot.createMultiResolutionScreenCapture(onSwing(window::getBounds))
                .getResolutionVariants();
        ImageIO.write(
                (RenderedImage) sharpest.get(sharpest.size() - 1),
                "png",
                pictures.resolve(name + ".png").toFile());
    }

    /** As Alt-Tab does, where both windows share a monitor. */
    void raise(Window window) {
        onSwing(() -> {
            window.toFront();
            window.getToolkit().sync();
            return window;
        });
        robot.delay(100);
    }

    Component await(String window, String start) {
        return await(
                window,
                start,
                c -> textOf(c).equals(start)
                        || (start.contains(" ") && textOf(c).startsWith(start)));
    }

    Component await(String title, String what, Predicate<Component> wanted) {
        return await(title, what, wanted, PATIENCE_MS);
    }

    private Component await(String title, String what, Predicate<Component> wanted, long patienceMs) {
        for (long waited = 0; waited < patienceMs; waited += 25) {
            Optional<Component> found = onSwing(() -> window(title).stream()
                    .flatMap(Hands::within)
                    .filter(c -> c.isShowing() && c.isEnabled() && c.getWidth() > 0 && wanted.test(c))
                    .findFirst());
            if (found.isPresent()) {
                return found.get();
            }
            robot.delay(25);
        }
        throw new AssertionError(title + " never showed " + what + ". It shows "
                + onSwing(() -> window(title).stream()
                        .flatMap(Hands::within)
                        .map(Hands::textOf)
                        .toList()));
    }

    static String textOf(Component c) {
        if (c instanceof AbstractButton button) {
            return String.valueOf(button.getText());
        }
        return c instanceof JLabel label
                ? String.valueOf(label.getText())
                : c instanceof JTextComponent t ? t.getText() : "";
    }

    static Optional<Frame> window(String title) {
        return Arrays.stream(Frame.getFrames())
                .filter(frame -> frame.isShowing() && frame.getTitle().equals(title))
                .findFirst();
    }

    private static Stream<Component> within(Component c) {
        Component[] children = c instanceof Container parent ? parent.getComponents() : new Component[0];
        Component[] dialogs = c instanceof Window owner ? owner.getOwnedWindows() : new Component[0];
        return Stream.concat(
                Stream.of(c),
                Stream.of(children, dialogs).flatMap(Arrays::stream).flatMap(Hands::within));
    }

    static <T> T onSwing(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
    }
}
