package wavefive.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.io.Text;

/** Plots of one sound's responses at several levels. */
public final class SeriesCharts {
    /** Room before the traces for their levels, and after them for the scale bar. */
    private static final double MARGIN_MS = 3;

    private SeriesCharts() {}

    /** The loudest on top, all on one scale. A response that is not present is grey. */
    public static JFreeChart stack(LevelSeries series, Color colour) {
        List<LevelSeries.Step> steps = series.steps();
        AmplitudeScale scale = AmplitudeScale.covering(series.responses());
        double span = scale.high() - scale.low();
        double spacing = 0.7 * span;
        double toMs = series.responses().stream()
                .mapToDouble(ResponseCharts::toMs)
                .max()
                .orElseThrow();
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        NumberAxis hidden = Theme.axis("", scale.low() - (steps.size() - 1) * spacing, scale.high(), spacing);
        hidden.setVisible(false);
        var plot =
                new XYPlot(data, Theme.axis("Latency (ms)", -MARGIN_MS, toMs + MARGIN_MS - 0.1, 4), hidden, renderer);
        for (int row = 0; row < steps.size(); row++) {
            Response response = steps.get(row).response();
            double base = -row * spacing;
            Waveform shown = response.abr().between(0, toMs);
            var line = new XYSeries(row);
            for (int i = 0; i < shown.values().length; i++) {
                line.add(shown.lagMs(i), base + shown.values()[i] * scale.factor());
            }
            data.addSeries(line);
            renderer.setSeriesPaint(row, response.verdict() instanceof Verdict.Present ? colour : Theme.FAINT);
            renderer.setSeriesStroke(row, Theme.line(1.75f));
            double band = ResponseCharts.BAND_SDS * response.noise() * scale.factor();
            renderer.addAnnotation(
                    new XYBoxAnnotation(0, base - band, toMs, base + band, null, null, Theme.BAND), Layer.BACKGROUND);
            plot.addAnnotation(
                    text(Text.number(steps.get(row).levelDb()) + " dB", -0.4, base, TextAnchor.CENTER_RIGHT));
            response.verdict()
                    .wave(Wave.Name.V)
                    .ifPresent(five -> ResponseCharts.mark(plot, five, response.abr(), scale, base));
        }
        addScaleBar(plot, scale, toMs);
        return Theme.chart(plot);
    }

    static void addScaleBar(XYPlot plot, AmplitudeScale scale, double toMs) {
        double bar = Theme.tickStep(scale.high() - scale.low(), 5);
        plot.addAnnotation(new XYLineAnnotation(toMs + 1, -bar / 2, toMs + 1, bar / 2, Theme.line(2), Theme.INK));
        plot.addAnnotation(text(
                new BigDecimal(bar, new MathContext(1)).toPlainString() + " " + scale.unit(),
                toMs + 2,
                0.6 * bar,
                TextAnchor.BOTTOM_RIGHT));
    }

    /** Wave V's latency against the level; empty if no level has that wave. */
    public static Optional<JFreeChart> latencies(LevelSeries series, Color colour) {
        var curve = new XYSeries(0);
        var latencies = new DoubleSummaryStatistics();
        for (LevelSeries.Step step : series.steps()) {
            Optional<Double> ms = step.response().verdict().wave(Wave.Name.V).map(Wave::latencyMs);
            curve.add(step.levelDb(), ms.orElse(null));
            ms.ifPresent(latencies::accept);
        }
        if (latencies.getCount() == 0) {
            return Optional.empty();
        }
        var renderer = new XYLineAndShapeRenderer(true, true);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, Theme.line(1.75f));
        renderer.setSeriesShape(0, new Ellipse2D.Double(-4, -4, 8, 8));
        double low = Math.floor(2 * latencies.getMin() - 0.5) / 2;
        double high = Math.ceil(2 * latencies.getMax() + 0.5) / 2;
        double levels = curve.getMaxX() - curve.getMinX();
        var plot = new XYPlot(
                new XYSeriesCollection(curve),
                Theme.axis(
                        "Level (" + series.levelUnit() + ")",
                        curve.getMinX() - 0.06 * levels,
                        curve.getMaxX() + 0.06 * levels,
                        Theme.tickStep(levels, 8)),
                Theme.axis("Wave V latency (ms)", low, high, Theme.tickStep(high - low, 7)),
                renderer);
        return Optional.of(Theme.chart(plot));
    }

    static XYTextAnnotation text(String text, double x, double y, TextAnchor anchor) {
        var annotation = new XYTextAnnotation(text, x, y);
        annotation.setFont(Theme.font(Font.PLAIN, 13));
        annotation.setPaint(Theme.INK);
        annotation.setTextAnchor(anchor);
        return annotation;
    }
}
