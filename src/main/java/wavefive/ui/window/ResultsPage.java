package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.analysis.section.Section;
import wavefive.chart.LiveCharts;
import wavefive.chart.PlotCharts;
import wavefive.chart.ResponseCharts;
import wavefive.chart.Theme;
import wavefive.io.Text;
import wavefive.ui.Operator;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.WindowStyle;

/** The console's last page: each waveform with its verdict, and the plots of thresholds and other measures. */
final class ResultsPage {
    private static final int COLUMNS = 3;
    private static final int MOST_RESPONSES = 48;
    private static final int MOST_PLOTS = 6;
    private static final Dimension CHART = new Dimension(280, 220);
    private static final Dimension PLOT = new Dimension(280, 320);

    private ResultsPage() {}

    static JComponent of(Operator.Results results, JButton... buttons) {
        List<JComponent> parts = new ArrayList<>();
        for (Section section : results.sections()) {
            parts.add(WindowStyle.heading(section.title(), 16));
            parts.add(grid(section.plots().stream()
                    .limit(MOST_PLOTS)
                    .map(plot -> WindowStyle.card(plot.title(), chart(PlotCharts.of(plot), PLOT)))
                    .toList()));
            parts.add(WindowStyle.paragraph(String.join("\n", section.findings())));
        }
        List<Response> shown =
                results.responses().stream().limit(MOST_RESPONSES).toList();
        List<JFreeChart> charts = LiveCharts.responses(IntStream.range(0, shown.size())
                .mapToObj(
                        i -> new LiveCharts.Growing(new ResponseCharts.Trace(shown.get(i), Theme.colour(i)), List.of()))
                .toList());
        parts.add(grid(IntStream.range(0, shown.size())
                .mapToObj(i -> card(shown.get(i), charts.get(i)))
                .toList()));
        if (shown.size() < results.responses().size()) {
            parts.add(
                    WindowStyle.caption("The report has " + (results.responses().size() - shown.size()) + " more."));
        } else if (shown.isEmpty() && results.sections().isEmpty()) {
            parts.add(WindowStyle.paragraph("The report has the trials and the answers, but no ABR yet."));
        }
        JPanel content = WindowStyle.column();
        content.add(Pages.scrolling(Fields.down(parts.toArray(JComponent[]::new))));
        content.add(WindowStyle.caption(results.report().toString()), BorderLayout.SOUTH);
        return Pages.page(
                WindowStyle.card(results.simulated() ? "Results (simulated data)" : "Results", content), buttons);
    }

    private static JPanel card(Response response, JFreeChart chart) {
        Verdict verdict = response.verdict();
        JLabel word = WindowStyle.heading(verdict.id(), 14);
        word.setForeground(
                verdict instanceof Verdict.Present
                        ? WindowStyle.GOOD
                        : verdict instanceof Verdict.Absent ? WindowStyle.DANGER : WindowStyle.CAUTION);
        JTextArea remark = WindowStyle.paragraph(
                verdict instanceof Verdict.Inconclusive open
                        ? open.reason()
                        : verdict instanceof Verdict.Absent
                                ? "A normal response is ruled out."
                                : verdict.wave(Wave.Name.V)
                                        .map(wave -> Text.format(
                                                "Wave V at %.2f ms%s.",
                                                wave.latencyMs(), wave.isDoubtful() ? ", but doubtful" : ""))
                                        .orElse("Wave V was not found."));
        JPanel content = WindowStyle.column();
        content.add(chart(chart, CHART), BorderLayout.NORTH);
        content.add(remark);
        return WindowStyle.card(response.regressor().label(), word, content);
    }

    private static JComponent chart(JFreeChart chart, Dimension size) {
        var panel = new ChartPanel(
                chart,
                size.width,
                size.height,
                0,
                0,
                Integer.MAX_VALUE,
                Integer.MAX_VALUE,
                false,
                false,
                false,
                false,
                false,
                false,
                false);
        panel.setMouseZoomable(false);
        panel.setBackground(Color.WHITE);
        return panel;
    }

    private static JComponent grid(List<JPanel> cards) {
        JPanel grid = WindowStyle.clear(new GridLayout(0, COLUMNS, WindowStyle.TIGHT, WindowStyle.TIGHT));
        cards.forEach(grid::add);
        return grid;
    }
}
