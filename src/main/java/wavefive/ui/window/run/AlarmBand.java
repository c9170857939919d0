package wavefive.ui.window.run;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import wavefive.ui.window.parts.WindowStyle;

/**
 * Red while an alarm holds, then amber until the operator has seen it. It makes no sound, since the computer's beep
 * could reach the listener's ears.
 */
final class AlarmBand {
    private static final int MOST_SHOWN = 2;

    private final JPanel band = new JPanel(new BorderLayout(16, 0));
    private final JLabel title = WindowStyle.heading("", 16);
    private final JTextArea text = WindowStyle.paragraph("");
    private final JButton seen = WindowStyle.button("Seen", () -> band.setVisible(false));
    private List<String> shown = List.of();

    AlarmBand() {
        title.setForeground(Color.WHITE);
        text.setForeground(Color.WHITE);
        text.setFont(text.getFont().deriveFont(Font.BOLD));
        seen.setFocusable(false);
        band.setBorder(BorderFactory.createEmptyBorder(10, 16, 10, 16));
        band.add(title, BorderLayout.WEST);
        band.add(text);
        band.add(seen, BorderLayout.EAST);
        band.setVisible(false);
    }

    JComponent component() {
        return band;
    }

    void show(List<String> alarms) {
        if (alarms.equals(shown)) {
            return;
        }
        shown = alarms;
        boolean holds = !alarms.isEmpty();
        if (holds) {
            int more = alarms.size() - MOST_SHOWN;
            text.setText(String.join("\n", alarms.subList(0, Math.min(MOST_SHOWN, alarms.size())))
                    + (more > 0 ? " (" + more + " more in the messages)" : ""));
        }
        title.setText(holds ? "ALARM" : "Over now");
        band.setBackground(holds ? WindowStyle.DANGER : WindowStyle.CAUTION);
        seen.setVisible(!holds);
        band.setVisible(true);
    }
}
