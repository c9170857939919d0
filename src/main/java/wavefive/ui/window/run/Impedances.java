package wavefive.ui.window.run;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.Comparator;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import wavefive.rig.live.LiveEeg.Impedance;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.WindowStyle;

/** The last measured impedances, the worst first. Hidden where none are sent. */
final class Impedances {
    private static final int GOOD_KILOOHMS = 5;
    private static final int FAIR_KILOOHMS = 10;
    /** More than any cap has. */
    private static final int MOST_SHOWN = 300;

    private final JPanel grid = WindowStyle.clear(new GridLayout(0, 3, 3, 3));
    private final JPanel card = WindowStyle.card("Impedances (kΩ), last measured", Pages.scrolling(grid));
    private List<Impedance> shown = List.of();

    Impedances() {
        card.setPreferredSize(new Dimension(290, 0));
        card.setVisible(false);
    }

    JComponent component() {
        return card;
    }

    void show(List<Impedance> impedances) {
        if (impedances.equals(shown)) {
            return;
        }
        shown = impedances;
        grid.removeAll();
        impedances.stream()
                .sorted(Comparator.comparing(Impedance::kiloohms, Comparator.nullsFirst(Comparator.reverseOrder())))
                .limit(MOST_SHOWN)
                .forEach(impedance -> grid.add(chip(impedance)));
        card.setVisible(!impedances.isEmpty());
        grid.revalidate();
        card.repaint();
    }

    private static JLabel chip(Impedance impedance) {
        Integer kiloohms = impedance.kiloohms();
        JLabel chip = WindowStyle.heading(impedance.electrode() + "  " + (kiloohms == null ? "?" : kiloohms), 12);
        chip.setOpaque(true);
        chip.setForeground(Color.WHITE);
        chip.setBackground(
                kiloohms == null || kiloohms > FAIR_KILOOHMS
                        ? WindowStyle.DANGER
                        : kiloohms > GOOD_KILOOHMS ? WindowStyle.CAUTION : WindowStyle.GOOD);
        chip.setBorder(BorderFactory.createEmptyBorder(3, 6, 3, 2));
        return chip;
    }
}
