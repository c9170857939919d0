package wavefive.ui.window.run;

import java.awt.Dimension;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.swing.JComponent;
import javax.swing.JPanel;
import wavefive.analysis.result.Threshold;
import wavefive.analysis.section.Plot;
import wavefive.chart.AudiogramChart;
import wavefive.io.Daemons;
import wavefive.ui.RunState;
import wavefive.ui.window.parts.Picture;
import wavefive.ui.window.parts.WindowStyle;

/** The thresholds as they are found. It is drawn away from Swing's thread, and from the runner's. */
final class AudiogramPanel {
    private static final int WIDTH = 330;
    private static final int REST_MS = 500;

    private final RunState state;
    private final Picture picture = new Picture("audiogram", "No hearing level yet.");
    private final JPanel panel = WindowStyle.card("Audiogram so far (not for clinical use)", picture);
    private final ScheduledExecutorService painter =
            Executors.newSingleThreadScheduledExecutor(work -> Daemons.create("audiogram", work));
    private List<Threshold> drawn = List.of();

    @SuppressWarnings("FutureReturnValueIgnored")
    AudiogramPanel(RunState state) {
        this.state = state;
        panel.setPreferredSize(new Dimension(WIDTH, WIDTH));
        painter.scheduleWithFixedDelay(this::redraw, REST_MS / 5, REST_MS, TimeUnit.MILLISECONDS);
    }

    JComponent component() {
        return panel;
    }

    /** Draws once more, and leaves that on the screen. */
    void end() {
        if (!painter.isShutdown()) {
            painter.execute(this::redraw);
            painter.shutdown();
        }
    }

    private void redraw() {
        List<Threshold> thresholds = state.thresholds();
        if (!thresholds.equals(drawn) || picture.isResized()) {
            drawn = thresholds;
            Plot.Audiogram plot = AudiogramChart.plot("", thresholds);
            picture.draw(plot.marks().isEmpty() ? List.of() : List.of(AudiogramChart.of(plot)));
        }
    }
}
