package wavefive.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;

/** Plots of brainstem responses against the lag. */
public final class ResponseCharts {
    /** The half-width of the noise band, in standard deviations. */
    public static final int BAND_SDS = 2;

    static final double FROM_MS = -4;
    private static final double TO_MS = 16;
    private static final double LATE_TO_MS = 20;

    /** A response with the colour of its line. */
    public record Trace(Response response, Color colour) {}

    private ResponseCharts() {}

    /** One response over its noise band, with its waves named. */
    public static JFreeChart waveform(Trace trace, AmplitudeScale scale) {
        XYPlot plot = plot(List.of(trace), scale);
        double band = BAND_SDS * trace.response.noise() * scale.factor();
        var noise = new IntervalMarker(-band, band, Theme.BAND);
        noise.setOutlinePaint(null);
        noise.setAlpha(1);
        plot.addRangeMarker(noise, Layer.BACKGROUND);
        addZeroLines(plot);
        for (Wave wave : trace.response.verdict().waves()) {
            mark(plot, wave, trace.response.abr(), scale, 0);
        }
        return Theme.chart(plot);
    }

    /** Responses in one unit, on top of each other. */
    public static JFreeChart overlay(List<Trace> traces, AmplitudeScale unit) {
        XYPlot plot = plot(
                traces,
                AmplitudeScale.covering(traces.stream().map(Trace::response).toList())
                        .inUnitOf(unit));
        addZeroLines(plot);
        JFreeChart chart = Theme.chart(plot);
        // One name a line, so that names of any width cannot run into each other.
        var legend = new LegendTitle(plot, new ColumnArrangement(), new ColumnArrangement());
        legend.setItemFont(Theme.font(Font.PLAIN, 13));
        legend.setItemPaint(Theme.INK);
        legend.setItemLabelPadding(new RectangleInsets(1, 5, 1, 2));
        legend.setPosition(RectangleEdge.TOP);
        legend.setHorizontalAlignment(HorizontalAlignment.RIGHT);
        legend.setPadding(new RectangleInsets(2, 0, 0, 14));
        chart.addLegend(legend);
        return chart;
    }

    static Waveform shown(Response response) {
        return response.abr().between(fromMs(response), toMs(response));
    }

    static double fromMs(Response response) {
        return toMs(response) < TO_MS ? FROM_MS / 2 : FROM_MS;
    }

    /** Low bands respond late, and all bands are drawn alike. */
    static double toMs(Response response) {
        double testedMs = response.window().toMs();
        if (testedMs < TO_MS - 2 || testedMs > LATE_TO_MS + 1) {
            return 2 * Math.ceil(testedMs / 2) + 2;
        }
        boolean band = response.traits() != null && response.traits().facet().bandHz() != null;
        return band
                        || testedMs > TO_MS
                        || response.verdict().waves().stream().anyMatch(wave -> wave.latencyMs() > TO_MS - 2)
                ? LATE_TO_MS
                : TO_MS;
    }

    private static XYPlot plot(List<Trace> traces, AmplitudeScale scale) {
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-9, 0, 9, 0));
        renderer.setLegendItemLabelGenerator(
                (dataset, index) -> Theme.label(traces.get(index).response.condition()));
        for (int index = 0; index < traces.size(); index++) {
            Waveform waveform = shown(traces.get(index).response);
            var series = new XYSeries(index);
            for (int i = 0; i < waveform.values().length; i++) {
                series.add(waveform.lagMs(i), waveform.values()[i] * scale.factor());
            }
            data.addSeries(series);
            renderer.setSeriesPaint(index, traces.get(index).colour);
            renderer.setSeriesStroke(index, Theme.line(1.75f));
        }
        double toMs =
                traces.stream().mapToDouble(trace -> toMs(trace.response)).max().orElseThrow();
        return new XYPlot(
                data,
                Theme.axis(
                        "Latency (ms)",
                        fromMs(traces.get(0).response),
                        toMs,
                        toMs > TO_MS ? 4 * Math.ceil(toMs / 30) : 2),
                Theme.axis(
                        "Amplitude (" + scale.unit() + ")",
                        scale.low(),
                        scale.high(),
                        Theme.tickStep(scale.high() - scale.low(), 7)),
                renderer);
    }

    static void addZeroLines(XYPlot plot) {
        plot.addRangeMarker(new ValueMarker(0, Theme.RULE, new BasicStroke(0.75f)), Layer.BACKGROUND);
        plot.addDomainMarker(new ValueMarker(0, Theme.RULE, new BasicStroke(0.75f)), Layer.BACKGROUND);
    }

    /** Names a wave over a bar as wide as its confidence interval.
     *
     * @param base where the waveform's zero is drawn */
    static void mark(XYPlot plot, Wave wave, Waveform abr, AmplitudeScale scale, double base) {
        double ms = wave.latencyMs();
        // The mark clears a ripple of noise beside the peak, too.
        double peak = base
                + Arrays.stream(abr.between(ms - 0.3, ms + 0.3).values()).max().orElseThrow() * scale.factor();
        double span = scale.high() - scale.low();
        double bar = peak + 0.05 * span;
        plot.addAnnotation(new XYLineAnnotation(ms, peak + 0.022 * span, ms, bar, Theme.line(1), Theme.INK));
        plot.addAnnotation(
                new XYLineAnnotation(ms - wave.marginMs(), bar, ms + wave.marginMs(), bar, Theme.line(1), Theme.INK));
        var name = new XYTextAnnotation(wave.name().name() + (wave.isDoubtful() ? "?" : ""), ms, bar + 0.008 * span);
        name.setFont(Theme.font(Font.BOLD, 13));
        name.setPaint(Theme.INK);
        name.setTextAnchor(TextAnchor.BOTTOM_CENTER);
        plot.addAnnotation(name);
    }
}
