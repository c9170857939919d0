package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.GraphicsDevice;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Image;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.JTextPane;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import javax.swing.text.SimpleAttributeSet;
import javax.swing.text.StyleConstants;
import org.jspecify.annotations.Nullable;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.ui.window.parts.WindowStyle;

/**
 * The listener's screen: a borderless window over one monitor. Exclusive full screen would vanish whenever the operator
 * clicks in the console. It appears with the first thing that it has to show.
 */
final class ListenerWindow implements ListenerScreen {
    private static final Color BACKGROUND = new Color(0x2B3036);
    private static final Color INK = new Color(0xE8EBEE);
    private static final Color BUTTON = new Color(0x46525E);
    private static final int BUTTONS_IN_A_ROW = 5;
    private static final int NUMBER_KEYS = 9;

    private record ShownQuestion(CompletableFuture<Answer> answer, int choices, long shownNanos) {}

    private final JFrame frame;
    private final JPanel stage = new JPanel(new GridBagLayout());
    private final Rectangle area;
    private final Runnable onEscape;
    private final Consumer<String> mirror;
    private final Set<Integer> heldKeys = new HashSet<>();
    private final KeyEventDispatcher keys = this::onKey;
    private volatile Appearance appearance = Appearance.PLAIN;
    private volatile @Nullable ImageIcon picture;
    private @Nullable ShownQuestion question;
    private @Nullable Consumer<String> watcher;

    /** @param mirror tells the operator what the listener sees */
    ListenerWindow(GraphicsDevice monitor, Runnable onEscape, Consumer<String> mirror) {
        this.onEscape = onEscape;
        this.mirror = mirror;
        area = monitor.getDefaultConfiguration().getBounds();
        frame = new JFrame("WaveFive listener", monitor.getDefaultConfiguration());
        frame.setUndecorated(true);
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.setBounds(area);
        stage.setBackground(BACKGROUND);
        stage.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                press("mouse");
            }
        });
        frame.setContentPane(stage);
        // All windows share one keyboard focus, and the listener's keys must count while the console has it.
        KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(keys);
    }

    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        var answer = new CompletableFuture<Answer>();
        SwingUtilities.invokeLater(() -> {
            JPanel page = WindowStyle.clear(new BorderLayout(0, area.height / 14));
            page.add(text(text));
            page.add(buttons(choices), BorderLayout.SOUTH);
            show(page, "Waiting for the listener: " + text);
            question = new ShownQuestion(answer, choices.size(), System.nanoTime());
        });
        return answer;
    }

    /** The picture is scaled here, so that showing it takes no time. */
    @Override
    public void setAppearance(Appearance other) {
        appearance = other;
        Path file = other.picture();
        try {
            BufferedImage image = file == null ? null : ImageIO.read(file.toFile());
            double scale = image == null
                    ? 1
                    : Math.min(
                            1,
                            Math.min((double) area.width / image.getWidth(), (double) area.height / image.getHeight()));
            picture = image == null
                    ? null
                    : new ImageIcon(image.getScaledInstance(
                            Math.max(1, (int) (scale * image.getWidth())),
                            Math.max(1, (int) (scale * image.getHeight())),
                            Image.SCALE_SMOOTH));
        } catch (IOException e) {
            throw new DeviceException(
                    "The listener's picture cannot be read. Restore " + file + " from a copy of the session.", e);
        }
    }

    @Override
    public void tell(String text) {
        SwingUtilities.invokeLater(() -> show(text(text), "The listener reads: " + text));
    }

    @Override
    public void fixate() {
        SwingUtilities.invokeLater(() -> {
            ImageIcon shown = picture;
            show(
                    shown == null ? new Cross(area.height / 14) : new JLabel(shown),
                    "The listener sees the " + (shown == null ? "cross." : "picture."));
            var nothing = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB);
            stage.setCursor(frame.getToolkit().createCustomCursor(nothing, new Point(), "none"));
        });
    }

    @Override
    public void watch(Consumer<String> presses) {
        fixate();
        SwingUtilities.invokeLater(() -> watcher = presses);
    }

    private boolean press(String device) {
        if (watcher != null) {
            watcher.accept(device);
        }
        return watcher != null;
    }

    boolean covers(JFrame other) {
        return area.intersects(other.getBounds());
    }

    void dispose() {
        KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(keys);
        frame.dispose();
    }

    /** Returns once it is drawn, which is when a reaction time begins. */
    private void show(JComponent page, String forOperator) {
        question = null;
        watcher = null;
        mirror.accept(forOperator.replaceAll("\\s+", " "));
        stage.removeAll();
        stage.setCursor(null);
        page.setMinimumSize(page.getPreferredSize());
        stage.add(page, new GridBagConstraints());
        if (!frame.isVisible()) {
            frame.setVisible(true);
        }
        stage.revalidate();
        frame.validate();
        stage.paintImmediately(0, 0, area.width, area.height);
        frame.getToolkit().sync();
    }

    /** Centred, and as large as leaves room for the buttons. */
    private JComponent text(String text) {
        var pane = new JTextPane();
        pane.setText(text);
        pane.setEditable(false);
        pane.setFocusable(false);
        pane.setBackground(BACKGROUND);
        pane.setForeground(INK);
        var centred = new SimpleAttributeSet();
        StyleConstants.setAlignment(centred, StyleConstants.ALIGN_CENTER);
        pane.getStyledDocument().setParagraphAttributes(0, text.length(), centred, false);
        int width = area.width * 3 / 4;
        float points = area.height / 20f;
        do {
            pane.setFont(pane.getFont().deriveFont(points));
            pane.setSize(width, Short.MAX_VALUE);
            points *= 0.9f;
        } while (pane.getPreferredSize().height > area.height / 2 && points > 10);
        pane.setPreferredSize(new Dimension(width, pane.getPreferredSize().height));
        return pane;
    }

    private JComponent buttons(List<String> choices) {
        int rows = (choices.size() + BUTTONS_IN_A_ROW - 1) / BUTTONS_IN_A_ROW;
        int columns = (choices.size() + rows - 1) / rows;
        int gap = area.width / 50;
        var size = new Dimension(
                Math.min(area.width / (columns == 1 ? 4 : 3), area.width * 9 / 10 / columns - gap),
                Math.min(area.height / 6, area.height / 3 / rows));
        JPanel grid = WindowStyle.clear(new GridLayout(rows, columns, gap, gap / rows));
        float points = size.height / 4f;
        for (String choice : choices) {
            int needed = grid.getFontMetrics(grid.getFont().deriveFont(points)).stringWidth(choice);
            points *= Math.min(1, 0.8f * size.width / Math.max(1, needed));
        }
        for (int i = 0; i < choices.size(); i++) {
            JPanel cell = WindowStyle.clear(new BorderLayout(0, 6));
            cell.add(button(choices.get(i), i, points));
            var key = WindowStyle.label(
                    choices.size() == 1
                            ? appearance.spaceKey()
                            : i < NUMBER_KEYS ? Appearance.numbered(appearance.numberKey(), i + 1) : " ");
            key.setHorizontalAlignment(JTextField.CENTER);
            key.setForeground(INK.darker());
            cell.add(key, BorderLayout.SOUTH);
            cell.setPreferredSize(size);
            grid.add(cell);
        }
        JPanel centre = WindowStyle.clear(new GridBagLayout());
        centre.add(grid);
        return centre;
    }

    private JButton button(String text, int choice, float points) {
        JButton button = WindowStyle.filled(WindowStyle.plain(new JButton()), BUTTON);
        button.setText(text);
        button.setFont(stage.getFont().deriveFont(points));
        button.setFocusable(false);
        button.setBorderPainted(false);
        // The press is the reaction; a button's own action waits for the release.
        button.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                answer(choice, "mouse");
            }
        });
        return button;
    }

    private boolean onKey(KeyEvent event) {
        int code = event.getKeyCode();
        if (event.getID() == KeyEvent.KEY_RELEASED) {
            heldKeys.remove(code);
        }
        if (watcher != null
                && code == KeyEvent.VK_SPACE
                && heldKeys.contains(code)
                && !(event.getComponent() instanceof JTextField)) {
            // A space bar that is held down would otherwise work whichever button has the console's focus.
            return true;
        }
        // A key that is held down repeats, and must not answer the next question too.
        if (event.getID() != KeyEvent.KEY_PRESSED || !frame.isVisible() || !heldKeys.add(code)) {
            return false;
        }
        if (code == KeyEvent.VK_ESCAPE) {
            onEscape.run();
            return true;
        }
        if (event.getComponent() instanceof JTextField) {
            return false;
        }
        if (question == null) {
            return code == KeyEvent.VK_SPACE && press("keyboard");
        }
        boolean goesOn = question.choices() == 1 && (code == KeyEvent.VK_SPACE || code == KeyEvent.VK_ENTER);
        int number = code - (code >= KeyEvent.VK_NUMPAD1 ? KeyEvent.VK_NUMPAD1 : KeyEvent.VK_1);
        return (goesOn || number < NUMBER_KEYS) && answer(goesOn ? 0 : number, "keyboard");
    }

    private boolean answer(int choice, String device) {
        ShownQuestion open = question;
        if (open == null || choice < 0 || choice >= open.choices()) {
            return false;
        }
        double seconds = (System.nanoTime() - open.shownNanos()) / 1e9;
        // Blank before the answer is given, so that it cannot replace what the runner shows next.
        show(WindowStyle.column(), "The listener has answered.");
        return open.answer().complete(new Answer(choice, seconds, device));
    }

    private static final class Cross extends JComponent {
        private static final long serialVersionUID = 1L;

        Cross(int size) {
            setPreferredSize(new Dimension(size, size));
        }

        @Override
        protected void paintComponent(Graphics graphics) {
            int size = getWidth();
            int stroke = Math.max(2, size / 14);
            graphics.setColor(INK);
            graphics.fillRect(0, (size - stroke) / 2, size, stroke);
            graphics.fillRect((size - stroke) / 2, 0, stroke, size);
        }
    }
}
