package wavefive.ui.window.parts;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ScrollPaneConstants;
import org.jspecify.annotations.Nullable;
import wavefive.session.safety.Preflight;
import wavefive.session.safety.Preflight.Status;

/** The console's pages that do not change once they are shown. */
public final class Pages {
    private static final int EEG_WIDTH = 440;

    private Pages() {}

    public static JComponent waiting(String text) {
        JLabel label = WindowStyle.caption(text);
        label.setHorizontalAlignment(JLabel.CENTER);
        return label;
    }

    /** @param eeg the view of the stream, if the rig has one */
    public static JComponent preflight(
            List<Preflight.Item> checks, boolean simulated, @Nullable JComponent eeg, Consumer<Boolean> decide) {
        Box rows = Box.createVerticalBox();
        int width = checks.stream()
                .mapToInt(check -> WindowStyle.heading(check.title(), 14).getPreferredSize().width)
                .max()
                .orElse(0);
        // Failures first, so that none hides below the edge.
        checks.stream()
                .sorted(Comparator.comparing(Preflight.Item::status).reversed())
                .forEach(check -> rows.add(row(check, width + WindowStyle.GAP)));
        boolean passes = checks.stream().noneMatch(check -> check.status() == Status.FAILED);
        JButton start = WindowStyle.filled(WindowStyle.button("Start", () -> decide.accept(true)), WindowStyle.ACCENT);
        start.setEnabled(passes);
        String advice = simulated ? "The listener and the EEG are simulated." : "Start the EEG recording first.";
        JPanel content = WindowStyle.column();
        content.add(WindowStyle.card("Pre-flight", scrolling(rows)));
        if (eeg != null) {
            eeg.setPreferredSize(new Dimension(EEG_WIDTH, 0));
            content.add(eeg, BorderLayout.EAST);
        }
        return page(
                content,
                WindowStyle.caption(passes ? advice : "Nothing can be played until the failed items are mended."),
                WindowStyle.button("Back", () -> decide.accept(false)),
                start);
    }

    public static JComponent page(JComponent content, JComponent... actions) {
        JPanel page = WindowStyle.column();
        page.add(content);
        page.add(WindowStyle.rightAligned(actions), BorderLayout.SOUTH);
        return page;
    }

    private static JComponent row(Preflight.Item check, int subjectWidth) {
        JLabel grade =
                switch (check.status()) {
                    case OK -> grade("OK", WindowStyle.GOOD);
                    case NOTE -> grade("Note", WindowStyle.CAUTION);
                    case FAILED -> grade("Failed", WindowStyle.DANGER);
                };
        JLabel subject = WindowStyle.heading(check.title(), 14);
        subject.setPreferredSize(new Dimension(subjectWidth, subject.getPreferredSize().height));
        JPanel labels = WindowStyle.column();
        labels.add(grade, BorderLayout.WEST);
        labels.add(subject);
        JPanel atTop = WindowStyle.clear(new BorderLayout());
        atTop.add(labels, BorderLayout.NORTH);
        JPanel row = WindowStyle.column();
        row.add(atTop, BorderLayout.WEST);
        row.add(WindowStyle.paragraph(check.text()));
        row.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(1, 0, 0, 0, WindowStyle.LINE),
                BorderFactory.createEmptyBorder(7, 0, 7, 0)));
        return row;
    }

    private static JLabel grade(String text, Color colour) {
        JLabel label = WindowStyle.heading(text, 14);
        label.setForeground(colour);
        label.setPreferredSize(new Dimension(56, label.getPreferredSize().height));
        return label;
    }

    /** Scrolls downwards only, so that paragraphs wrap. */
    public static JComponent scrolling(JComponent content) {
        var sheet = new JPanel(new BorderLayout()) {
            @Override
            public Dimension getPreferredSize() {
                return new Dimension(0, super.getPreferredSize().height);
            }
        };
        sheet.setBackground(Color.WHITE);
        sheet.add(content, BorderLayout.NORTH);
        var pane = new JScrollPane(sheet);
        pane.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        pane.getVerticalScrollBar().setUnitIncrement(16);
        pane.setBorder(null);
        return pane;
    }
}
