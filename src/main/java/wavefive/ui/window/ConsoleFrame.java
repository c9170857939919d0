package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.ui.window.parts.WindowStyle;

/** What surrounds every page of the console: the title, a banner, messages and progress. Used on Swing's thread. */
final class ConsoleFrame {
    enum Stage {
        SETUP("Set up"),
        PREFLIGHT("Pre-flight"),
        RUN("Run"),
        REPORT("Report");

        private final String label;

        Stage(String label) {
            this.label = label;
        }
    }

    private static final Color DIM = new Color(0x9DBBD1);

    private final JFrame frame = new JFrame("WaveFive");
    private final JLabel title = WindowStyle.heading("", 17);
    private final Map<Stage, JLabel> stages = new EnumMap<>(Stage.class);
    private final JPanel body = WindowStyle.column();
    private final JPanel page = WindowStyle.column();
    private final JPanel banner = new JPanel(new BorderLayout(WindowStyle.GAP, 0));
    private final JTextArea messages = WindowStyle.paragraph("");
    private final JProgressBar work = new JProgressBar(0, 100);

    ConsoleFrame(Runnable onClose) {
        messages.setFocusable(true);
        var scroll = new JScrollPane(messages);
        scroll.setBorder(null);
        scroll.getViewport().setBackground(Color.WHITE);
        scroll.setPreferredSize(
                new Dimension(0, 3 * messages.getFontMetrics(messages.getFont()).getHeight()));
        JPanel foot = WindowStyle.card("Messages", scroll);
        work.setStringPainted(true);
        work.setVisible(false);
        foot.add(work, BorderLayout.SOUTH);
        banner.setVisible(false);
        body.setBorder(BorderFactory.createEmptyBorder(WindowStyle.GAP, 20, WindowStyle.GAP, 20));
        body.add(banner, BorderLayout.NORTH);
        body.add(page);
        body.add(foot, BorderLayout.SOUTH);
        frame.add(header(), BorderLayout.NORTH);
        frame.add(body);
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                onClose.run();
            }
        });
        frame.setMinimumSize(new Dimension(1000, 660));
        Rectangle room = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        frame.setSize(Math.min(1440, room.width), Math.min(900, room.height));
        frame.setLocationRelativeTo(null);
        frame.setVisible(true);
    }

    private JComponent header() {
        JPanel steps = WindowStyle.clear(new FlowLayout(FlowLayout.RIGHT, 4, 0));
        for (Stage stage : Stage.values()) {
            JLabel label = WindowStyle.heading(stage.label, 14);
            // Text on a scaled screen comes out wider than it was measured.
            label.setPreferredSize(new Dimension(label.getPreferredSize().width + 14, 24));
            stages.put(stage, label);
            steps.add(label);
        }
        var header = new JPanel(new BorderLayout(WindowStyle.GAP, 0));
        header.setBackground(WindowStyle.ACCENT);
        header.setBorder(BorderFactory.createEmptyBorder(9, 20, 9, 4));
        title.setForeground(Color.WHITE);
        header.add(title);
        header.add(steps, BorderLayout.EAST);
        return header;
    }

    JFrame window() {
        return frame;
    }

    void setTitle(String text) {
        title.setText(text);
    }

    void show(Stage current, JComponent content) {
        stages.forEach((stage, label) -> label.setForeground(stage == current ? Color.WHITE : DIM));
        page.removeAll();
        page.add(content);
        content.requestFocusInWindow();
        body.revalidate();
        body.repaint();
    }

    void showBanner(Color colour, String text, JButton... buttons) {
        banner.removeAll();
        banner.setBackground(Color.WHITE);
        banner.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(1, 8, 1, 1, colour), BorderFactory.createEmptyBorder(12, 14, 12, 8)));
        JTextArea words = WindowStyle.paragraph(text);
        // So that a path can be copied.
        words.setFocusable(buttons.length == 0);
        banner.add(words);
        banner.add(WindowStyle.rightAligned(buttons), BorderLayout.EAST);
        banner.setVisible(true);
        body.revalidate();
        frame.toFront();
    }

    void hideBanner() {
        banner.setVisible(false);
    }

    void clearLog() {
        messages.setText("");
    }

    void log(String message) {
        String line = Text.format("%tT  %s", LocalTime.now(ZoneId.systemDefault()), message);
        messages.append(messages.getDocument().getLength() == 0 ? line : "\n" + line);
        messages.setCaretPosition(messages.getDocument().getLength());
    }

    /** Safe from any thread. */
    Progress.Task beginWork(String name, long total) {
        var done = new AtomicLong();
        showWork(name, 0);
        return new Progress.Task() {
            @Override
            public void advance(long amount) {
                long after = done.addAndGet(amount);
                long percent = 100 * after / Math.max(1, total);
                if (percent != 100 * (after - amount) / Math.max(1, total)) {
                    showWork(name, (int) percent);
                }
            }

            @Override
            public void close() {
                SwingUtilities.invokeLater(() -> work.setVisible(false));
            }
        };
    }

    private void showWork(String name, int percent) {
        SwingUtilities.invokeLater(() -> {
            work.setString(name);
            work.setValue(percent);
            work.setVisible(true);
        });
    }
}
