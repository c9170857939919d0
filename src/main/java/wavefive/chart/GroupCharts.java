package wavefive.chart;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Waveform;
import wavefive.stats.Sample;

/** Plots across listeners. */
public final class GroupCharts {
    /** A line over a band of ± {@code sem}, and over the thin lines of the listeners. */
    public record Trace(
            String name,
            Color colour,
            Waveform line,
            @Nullable Waveform sem,
            List<Waveform> listeners) {}

    /** @param values one for each listener, in the same order in all columns */
    public record Column(String name, Color colour, List<OptionalDouble> values) {}

    private final XYSeriesCollection data = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);

    private GroupCharts() {
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDrawOutlines(false);
    }

    /** A scale with room for every line and band. */
    public static AmplitudeScale scale(List<Trace> traces, String unit, double toMs) {
        var range = new DoubleSummaryStatistics();
        range.accept(0);
        for (Trace trace : traces) {
            double[] band = band(trace, ResponseCharts.FROM_MS, toMs, 1, 0);
            for (int i = 1; i < band.length; i += 2) {
                range.accept(band[i]);
            }
            trace.listeners.forEach(one -> Arrays.stream(
                            one.between(ResponseCharts.FROM_MS, toMs).values())
                    .forEach(range));
        }
        return AmplitudeScale.spanning(range.getMin(), range.getMax(), unit, 0.06);
    }

    /** Traces on top of each other. */
    public static JFreeChart waveforms(List<Trace> traces, AmplitudeScale scale, double toMs) {
        var chart = new GroupCharts();
        traces.forEach(trace -> chart.add(trace, ResponseCharts.FROM_MS, toMs, scale.factor(), 0));
        XYPlot plot = chart.plot(
                Theme.axis("Latency (ms)", ResponseCharts.FROM_MS, toMs, 4),
                Theme.axis(scale.unit(), scale.low(), scale.high(), Theme.tickStep(scale.high() - scale.low(), 7)));
        ResponseCharts.addZeroLines(plot);
        return Theme.chart(plot);
    }

    /** Traces below each other, each with its name, and a scale bar. */
    public static JFreeChart stack(List<Trace> traces, AmplitudeScale scale, double toMs) {
        var chart = new GroupCharts();
        double span = scale.high() - scale.low();
        double spacing = 0.95 * span;
        NumberAxis hidden = Theme.axis("", scale.low() - (traces.size() - 1) * spacing, scale.high(), spacing);
        hidden.setVisible(false);
        XYPlot plot = chart.plot(Theme.axis("Latency (ms)", -3, toMs + 2.9, 4), hidden);
        for (int row = 0; row < traces.size(); row++) {
            chart.add(traces.get(row), 0, toMs, scale.factor(), -row * spacing);
            plot.addAnnotation(SeriesCharts.text(traces.get(row).name, -0.4, -row * spacing, TextAnchor.CENTER_RIGHT));
        }
        SeriesCharts.addScaleBar(plot, scale, toMs);
        return Theme.chart(plot);
    }

    /** Each listener as a grey line across the columns, and each column's mean ± SEM. There is at least one value. */
    public static JFreeChart paired(List<Column> columns, String axis) {
        var chart = new GroupCharts();
        for (int x = 0; x < columns.size(); x++) {
            Column column = columns.get(x);
            double[] values = column.values.stream()
                    .flatMapToDouble(OptionalDouble::stream)
                    .toArray();
            if (values.length > 0) {
                Sample sample = Sample.of(values);
                double sem = Objects.requireNonNullElse(sample.sem(), 0.0);
                // Beside the listeners' dots, so that neither hides the other.
                double at = x + (x == 0 ? -0.14 : 0.14);
                chart.series(column.colour, 2, 4.5).add(at, sample.mean());
                chart.renderer.addAnnotation(new XYLineAnnotation(
                        at, sample.mean() - sem, at, sample.mean() + sem, Theme.line(2), column.colour));
            }
        }
        for (int listener = 0; listener < columns.get(0).values.size(); listener++) {
            XYSeries line = chart.series(Theme.FAINT, 0.9f, 2.5);
            for (int x = 0; x < columns.size(); x++) {
                OptionalDouble value = columns.get(x).values.get(listener);
                line.add(x, value.isPresent() ? (Number) value.getAsDouble() : null);
            }
        }
        double low = chart.data.getRangeLowerBound(false);
        double high = chart.data.getRangeUpperBound(false);
        double room = high > low ? 0.12 * (high - low) : 0.5;
        NumberAxis names = Theme.axis("", -0.5, columns.size() - 0.5, 1);
        int letters = Math.max(6, 34 / columns.size());
        Theme.nameTicks(names, x -> tail(Theme.label(columns.get((int) Math.round(x)).name), letters));
        return Theme.chart(chart.plot(
                names,
                Theme.axis(Theme.label(axis), low - room, high + room, Theme.tickStep(high - low + 2 * room, 7))));
    }

    /** Conditions differ at their ends, and an axis drops a name that would touch its neighbour. */
    private static String tail(String name, int letters) {
        int length = name.codePointCount(0, name.length());
        return length <= letters ? name : "…" + name.substring(name.offsetByCodePoints(0, length - letters + 1));
    }

    private void add(Trace trace, double fromMs, double toMs, double factor, double base) {
        line(trace.line.between(fromMs, toMs), factor, base, series(trace.colour, 1.9f, 0));
        for (Waveform listener : trace.listeners) {
            line(listener.between(fromMs, toMs), factor, base, series(translucent(Theme.FAINT, 130), 0.7f, 0));
        }
        if (trace.sem != null) {
            renderer.addAnnotation(
                    new XYPolygonAnnotation(
                            band(trace, fromMs, toMs, factor, base), null, null, translucent(trace.colour, 60)),
                    Layer.BACKGROUND);
        }
    }

    /** The band's outline as x, y, x, y: along its top, and back along its bottom. */
    private static double[] band(Trace trace, double fromMs, double toMs, double factor, double base) {
        Waveform mean = trace.line.between(fromMs, toMs);
        int n = mean.values().length;
        double[] sem = trace.sem == null
                ? new double[n]
                : trace.sem.between(fromMs, toMs).values();
        double[] outline = new double[4 * n];
        for (int i = 0; i < n; i++) {
            int back = 2 * (2 * n - 1 - i);
            outline[2 * i] = mean.lagMs(i);
            outline[2 * i + 1] = base + factor * (mean.values()[i] + sem[i]);
            outline[back] = mean.lagMs(i);
            outline[back + 1] = base + factor * (mean.values()[i] - sem[i]);
        }
        return outline;
    }

    private static void line(Waveform waveform, double factor, double base, XYSeries series) {
        for (int i = 0; i < waveform.values().length; i++) {
            series.add(waveform.lagMs(i), base + factor * waveform.values()[i], false);
        }
    }

    /** Earlier series lie on top. */
    private XYSeries series(Color colour, float width, double dotRadius) {
        int index = data.getSeriesCount();
        var series = new XYSeries(index);
        data.addSeries(series);
        renderer.setSeriesPaint(index, colour);
        renderer.setSeriesStroke(index, Theme.line(width));
        renderer.setSeriesShapesVisible(index, dotRadius > 0);
        renderer.setSeriesShape(index, new Ellipse2D.Double(-dotRadius, -dotRadius, 2 * dotRadius, 2 * dotRadius));
        return series;
    }

    private XYPlot plot(NumberAxis x, NumberAxis y) {
        return new XYPlot(data, x, y, renderer);
    }

    private static Color translucent(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }
}
