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
import wavefive.ui.Operator.Check;
import wavefive.ui.Operator.Grade;

/** The console's pages that do not change once they are shown. */
public final class Pages {
    private static final int EEG_WIDTH = 440;

    private Pages() {}

    public static JComponent waiting(String text) {
        JLabel label = Look.caption(text);
        label.setHorizontalAlignment(JLabel.CENTER);
        return label;
    }

    /** @param eeg the view of the stream, if the rig has one */
    public static JComponent preflight(
            List<Check> checks, boolean simulated, @Nullable JComponent eeg, Consumer<Boolean> decide) {
        Box rows = Box.createVerticalBox();
        int width = checks.stream()
                .mapToInt(check -> Look.heading(check.subject(), 14).getPreferredSize().width)
                .max()
                .orElse(0);
        // Failures first, so that none hides below the edge.
        checks.stream()
                .sorted(Comparator.comparing(Check::grade).reversed())
                .forEach(check -> rows.add(row(check, width + Look.GAP)));
        boolean passes = checks.stream().noneMatch(check -> check.grade() == Grade.FAILED);
        JButton start = Look.filled(Look.button("Start", () -> decide.accept(true)), Look.ACCENT);
        start.setEnabled(passes);
        String advice = simulated ? "The listener and the EEG are simulated." : "Start the EEG recording first.";
        JPanel content = Look.column();
        content.add(Look.card("Pre-flight", scrolling(rows)));
        if (eeg != null) {
            eeg.setPreferredSize(new Dimension(EEG_WIDTH, 0));
            content.add(eeg, BorderLayout.EAST);
        }
        return page(
                content,
                Look.caption(passes ? advice : "Nothing can be played until the failed items are mended."),
                Look.button("Back", () -> decide.accept(false)),
                start);
    }

    public static JComponent page(JComponent content, JComponent... actions) {
        JPanel page = Look.column();
        page.add(content);
        page.add(Look.rightAligned(actions), BorderLayout.SOUTH);
        return page;
    }

    private static JComponent row(Check check, int subjectWidth) {
        JLabel grade =
                switch (check.grade()) {
                    case OK -> grade("OK", Look.GOOD);
                    case NOTE -> grade("Note", Look.CAUTION);
                    case FAILED -> grade("Failed", Look.DANGER);
                };
        JLabel subject = Look.heading(check.subject(), 14);
        subject.setPreferredSize(new Dimension(subjectWidth, subject.getPreferredSize().height));
        JPanel labels = Look.column();
        labels.add(grade, BorderLayout.WEST);
        labels.add(subject);
        JPanel atTop = Look.clear(new BorderLayout());
        atTop.add(labels, BorderLayout.NORTH);
        JPanel row = Look.column();
        row.add(atTop, BorderLayout.WEST);
        row.add(Look.paragraph(check.finding()));
        row.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(1, 0, 0, 0, Look.LINE), BorderFactory.createEmptyBorder(7, 0, 7, 0)));
        return row;
    }

    private static JLabel grade(String text, Color colour) {
        JLabel label = Look.heading(text, 14);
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
