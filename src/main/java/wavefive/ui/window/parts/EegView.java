package wavefive.ui.window.parts;

import java.awt.BorderLayout;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import wavefive.chart.EegChart;
import wavefive.io.Daemons;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;

/** The last seconds of a stream, and what can be said of them. It is drawn by a thread of its own until it is closed. */
public final class EegView implements AutoCloseable {
    private static final int REST_MS = 500;
    private static final double STRIP_SECONDS = 4;
    private static final double JUDGED_SECONDS = 10;
    private static final double LEAST_JUDGED_SECONDS = 3.5;

    private final LiveEeg eeg;
    private final RigProfile.Eeg montage;
    private final Function<LiveEeg.Strip, List<String>> judge;
    private final Picture strip = new Picture("strip", "No EEG yet.");
    private final JLabel connection = WindowStyle.heading(" ", 14);
    private final JTextArea findings = WindowStyle.paragraph("");
    private final JPanel panel;
    private final ScheduledExecutorService painter =
            Executors.newSingleThreadScheduledExecutor(work -> Daemons.create("EEG view", work));

    /** @param judge gives the lines to show under the strip */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure is shown by redraw itself.
    public EegView(LiveEeg eeg, RigProfile.Eeg montage, Function<LiveEeg.Strip, List<String>> judge) {
        this.eeg = eeg;
        this.montage = montage;
        this.judge = judge;
        JPanel content = WindowStyle.column();
        content.add(strip);
        content.add(findings, BorderLayout.SOUTH);
        panel = WindowStyle.card("Raw EEG and markers", connection, content);
        painter.scheduleWithFixedDelay(this::redraw, REST_MS / 5, REST_MS, TimeUnit.MILLISECONDS);
    }

    public JComponent component() {
        return panel;
    }

    public static void showState(JLabel label, LiveEeg.State state) {
        label.setText(
                switch (state) {
                    case FLOWING -> "EEG is arriving";
                    case IDLE -> "Connected, but no EEG";
                    case DISCONNECTED -> "Not connected, trying again";
                    case ENDED -> "Ended";
                });
        label.setForeground(
                state == LiveEeg.State.FLOWING
                        ? WindowStyle.GOOD
                        : state == LiveEeg.State.ENDED ? WindowStyle.MUTED : WindowStyle.DANGER);
    }

    private void redraw() {
        LiveEeg.State state = eeg.state();
        String text;
        try {
            LiveEeg.Strip recent = eeg.recent(STRIP_SECONDS);
            if (recent != null) {
                strip.draw(List.of(EegChart.of(
                        recent.against(montage.reference()), STRIP_SECONDS, montage.abrChannels(), eeg.recentMarks())));
            }
            LiveEeg.Strip longer = state == LiveEeg.State.FLOWING ? eeg.recent(JUDGED_SECONDS) : null;
            text = longer == null || longer.microvolts().get(0).length < LEAST_JUDGED_SECONDS * longer.rateHz()
                    ? ""
                    : String.join("\n", judge.apply(longer));
        } catch (RuntimeException e) {
            text = "This view has failed: " + e.getMessage();
        }
        String shown = text;
        SwingUtilities.invokeLater(() -> {
            showState(connection, state);
            findings.setText(shown);
        });
    }

    @Override
    public void close() {
        if (!painter.isShutdown()) {
            painter.execute(this::redraw);
            painter.shutdown();
        }
    }
}
