package wavefive.ui.window.run;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import wavefive.chart.EegChart;
import wavefive.chart.LiveCharts;
import wavefive.chart.ResponseCharts;
import wavefive.chart.Theme;
import wavefive.io.Daemons;
import wavefive.rig.live.LiveEeg;
import wavefive.session.live.LiveView;
import wavefive.ui.window.parts.EegView;
import wavefive.ui.window.parts.Picture;
import wavefive.ui.window.parts.WindowStyle;

/** The responses and the raw EEG as they come in. A thread of its own draws the latest, and skips the rest. */
final class LivePanel {
    private static final int REST_MS = 500;
    private static final int MOST_CHARTS = 3;
    private static final double STRIP_SECONDS = 4;

    private final LiveEeg eeg;
    private final List<String> abrChannels;
    private final List<String> reference;
    private final JPanel panel = WindowStyle.clear(new BorderLayout(0, WindowStyle.TIGHT));
    private final Picture responses = new Picture("responses", "The response appears after the first trial.");
    private final Picture growth = new Picture("growth", "No SNR yet.");
    private final Picture strip = new Picture("strip", "No EEG yet.");
    private final JLabel connection = WindowStyle.heading(" ", 14);
    private final Impedances impedances = new Impedances();
    private final ConditionTable table = new ConditionTable(row -> chosenRow = row);
    private final ScheduledExecutorService painter =
            Executors.newSingleThreadScheduledExecutor(work -> Daemons.create("live view", work));
    private volatile List<LiveView.Condition> latest = List.of();
    private volatile int chosenRow = -1;
    private volatile int grownRow;

    // These belong to the painter.
    private List<LiveView.Condition> drawn = List.of();
    private int drawnFrom;
    private List<LiveEeg.Part> drawnParts = List.of();

    @SuppressWarnings("FutureReturnValueIgnored") // A failure is shown by redraw itself.
    LivePanel(LiveEeg eeg, List<String> abrChannels, List<String> reference, @Nullable JComponent audiogram) {
        this.reference = reference;
        this.eeg = eeg;
        this.abrChannels = abrChannels;
        JPanel top = WindowStyle.clear(new BorderLayout(WindowStyle.TIGHT, 0));
        top.add(WindowStyle.card("Running response, over its noise (±" + ResponseCharts.BAND_SDS + " SD)", responses));
        JPanel snr = WindowStyle.card("SNR against time", growth);
        snr.setPreferredSize(new Dimension(290, 0));
        // In a search, the levels change too often for an SNR to grow.
        top.add(audiogram == null ? snr : audiogram, BorderLayout.EAST);
        JPanel raw = WindowStyle.card("Raw EEG and markers", connection, strip);
        JPanel signal = WindowStyle.clear(new BorderLayout(WindowStyle.TIGHT, 0));
        signal.add(raw);
        signal.add(impedances.component(), BorderLayout.EAST);
        signal.setPreferredSize(new Dimension(0, 136));
        JPanel results = WindowStyle.clear(new BorderLayout(0, WindowStyle.TIGHT));
        results.add(top);
        results.add(table.component(), BorderLayout.SOUTH);
        panel.add(results);
        panel.add(signal, BorderLayout.SOUTH);
        painter.scheduleWithFixedDelay(this::redraw, REST_MS / 5, REST_MS, TimeUnit.MILLISECONDS);
    }

    JComponent component() {
        return panel;
    }

    /** From the live analysis's thread. */
    void accept(LiveView view) {
        List<LiveView.Condition> before = latest;
        List<LiveView.Condition> now = view.conditions();
        for (int row = now.size() - 1; row >= 0; row--) {
            if (row >= before.size()
                    || now.get(row).response().trials()
                            > before.get(row).response().trials()) {
                grownRow = row;
            }
        }
        latest = now;
    }

    /** Draws once more, and leaves that on the screen. */
    void end() {
        if (!painter.isShutdown()) {
            painter.execute(this::redraw);
            painter.shutdown();
        }
    }

    private void redraw() {
        try {
            SwingUtilities.invokeLater(this::showStream);
            drawResponses();
            drawStrip();
        } catch (RuntimeException e) {
            // A picture that has stopped must not pass for a current one.
            painter.shutdown();
            SwingUtilities.invokeLater(() -> {
                connection.setText("The live view has failed: " + e.getMessage());
                connection.setForeground(WindowStyle.DANGER);
            });
        }
    }

    @SuppressWarnings("ReferenceEquality") // A view never changes, and comparing its waveforms would be wasted.
    private void drawResponses() {
        List<LiveView.Condition> all = latest;
        int chosen = chosenRow;
        int row = Math.max(0, Math.min(all.size() - 1, chosen >= 0 ? chosen : grownRow));
        int from = row - row % MOST_CHARTS;
        if (all == drawn && from == drawnFrom && !responses.isResized() && !growth.isResized()) {
            return;
        }
        drawn = all;
        drawnFrom = from;
        List<LiveCharts.Growing> shown = IntStream.range(from, Math.min(all.size(), from + MOST_CHARTS))
                .mapToObj(i -> new LiveCharts.Growing(
                        new ResponseCharts.Trace(all.get(i).response(), Theme.colour(i)),
                        all.get(i).snr()))
                .toList();
        responses.draw(LiveCharts.responses(shown));
        growth.draw(LiveCharts.growth(shown).stream().toList());
        SwingUtilities.invokeLater(() -> {
            table.show(all);
            panel.revalidate();
        });
    }

    private void drawStrip() {
        List<LiveEeg.Part> parts = eeg.parts();
        if (parts.equals(drawnParts) && !strip.isResized()) {
            return;
        }
        drawnParts = parts;
        LiveEeg.Strip recent = eeg.recent(STRIP_SECONDS);
        if (recent != null) {
            strip.draw(List.of(EegChart.of(recent.against(reference), STRIP_SECONDS, abrChannels, eeg.recentMarks())));
        }
    }

    private void showStream() {
        impedances.show(eeg.impedances());
        EegView.showState(connection, eeg.state());
    }
}
