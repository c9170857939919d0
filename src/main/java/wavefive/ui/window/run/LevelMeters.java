package wavefive.ui.window.run;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.session.run.RunStatus;
import wavefive.ui.window.parts.WindowStyle;

/** Meters for what the device is playing: each ear's level, the triggers and the dose. */
final class LevelMeters {
    private static final int METER_TOP_DB = 100;
    /** A trigger is too brief to see, so its lamp stays lit for this many redraws. */
    private static final int LAMP_REDRAWS = 6;

    private final JPanel panel = WindowStyle.clear(new GridLayout());
    private final Meter left = new Meter("Left ear");
    private final Meter right = new Meter("Right ear");
    private final Meter trigger = new Meter("Trigger");
    private final Meter dose = new Meter("Dose of this visit");
    private final AtomicInteger unshownCode = new AtomicInteger();
    private volatile @Nullable RunStatus status;
    private int lampRedraws;

    JComponent component(int columns) {
        panel.setLayout(new GridLayout(0, columns, WindowStyle.TIGHT, WindowStyle.TIGHT));
        return panel;
    }

    /** From the runner's thread. */
    void accept(RunStatus latest) {
        status = latest;
        RunStatus.Sounding sounding = latest.sounding();
        if (sounding != null && sounding.triggerCode() != 0) {
            unshownCode.set(sounding.triggerCode());
        }
    }

    void end() {
        status = null;
        unshownCode.set(0);
        lampRedraws = 0;
        refresh();
    }

    /** Redraws, and says what is playing. */
    String refresh() {
        RunStatus now = status;
        RunStatus.Sounding sounding = now == null ? null : now.sounding();
        left.showLevel(sounding == null ? 0 : sounding.leftDbSpl());
        right.showLevel(sounding == null ? 0 : sounding.rightDbSpl());
        int code = unshownCode.getAndSet(0);
        if (code != 0) {
            lampRedraws = LAMP_REDRAWS;
            trigger.show("code " + code, 1);
        } else if (--lampRedraws <= 0) {
            trigger.show("idle", 0);
        }
        if (now != null) {
            dose.show(Text.format("%.1f %% of a day", now.dosePercent()), now.dosePercent() / 100);
        }
        return sounding == null ? "Between sounds" : "Trial " + sounding.trial() + ": " + sounding.condition();
    }

    private final class Meter {
        private final JLabel text = WindowStyle.heading(" ", 16);
        private final JProgressBar bar = new JProgressBar(0, 100);

        Meter(String caption) {
            bar.setForeground(WindowStyle.GOOD);
            bar.setPreferredSize(new Dimension(0, 6));
            JPanel both = WindowStyle.clear(new BorderLayout(0, 4));
            both.add(text);
            both.add(bar, BorderLayout.SOUTH);
            panel.add(WindowStyle.card(caption, both));
        }

        void showLevel(double dbSpl) {
            show(dbSpl > 0 ? Text.format("%.0f dB SPL", dbSpl) : "silence", dbSpl / METER_TOP_DB);
        }

        void show(String words, double fraction) {
            text.setText(words);
            bar.setValue((int) Math.round(100 * fraction));
        }
    }
}
