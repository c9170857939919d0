package wavefive.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;

/** The small plots that give a closer look at one response. */
public final class DetailCharts {
    /** More than a small plot can show. */
    private static final int MOST_POINTS = 400;

    private record Line(Waveform waveform, Color colour, float width) {}

    private DetailCharts() {}

    /** The ABR of each half of the data; empty if it cannot be halved. */
    public static Optional<JFreeChart> halves(Response response, Color colour, AmplitudeScale unit) {
        List<Line> lines = new ArrayList<>();
        for (Waveform half : response.detail().halves()) {
            Waveform shown = half.between(ResponseCharts.fromMs(response), ResponseCharts.toMs(response));
            lines.add(new Line(shown, lines.isEmpty() ? colour : Theme.FAINT, 1.4f));
        }
        return lines.isEmpty() ? Optional.empty() : Optional.of(chart(lines, unit));
    }

    /** Each ABR channel by itself; empty where only their mean is known. */
    public static Optional<JFreeChart> channels(Response response, AmplitudeScale unit) {
        List<Detail.Channel> channels = response.detail().channels();
        if (channels.isEmpty()) {
            return Optional.empty();
        }
        JFreeChart chart = chart(
                IntStream.range(0, channels.size())
                        .mapToObj(c -> new Line(
                                channels.get(c)
                                        .abr()
                                        .between(ResponseCharts.fromMs(response), ResponseCharts.toMs(response)),
                                Theme.colour(c),
                                1.4f))
                        .toList(),
                unit);
        chart.getXYPlot()
                .getRenderer()
                .setLegendItemLabelGenerator(
                        (data, c) -> Theme.label(channels.get(c).name()));
        var legend = new LegendTitle(chart.getXYPlot());
        legend.setItemFont(Theme.font(Font.PLAIN, 12));
        legend.setItemPaint(Theme.INK);
        legend.setPosition(RectangleEdge.TOP);
        chart.addLegend(legend);
        return Optional.of(chart);
    }

    /** The whole over its two halves, whose gap shows the noise. */
    public static JFreeChart view(Detail.View view, Color colour, AmplitudeScale unit) {
        List<Line> lines = new ArrayList<>(List.of(new Line(view.whole(), colour, 1.6f)));
        view.halves().forEach(half -> lines.add(new Line(half, Theme.RULE, 0.8f)));
        return chart(lines, unit);
    }

    /** The SNR against the minutes of sound; empty if it never existed. */
    public static Optional<JFreeChart> growth(List<Detail.SnrPoint> points, Color colour) {
        return growth(List.of(points), List.of(colour), 6);
    }

    static Optional<JFreeChart> growth(List<List<Detail.SnrPoint>> curves, List<Color> colours, int mostTicks) {
        if (curves.stream().flatMap(List::stream).allMatch(point -> point.snrDb() == null)) {
            return Optional.empty();
        }
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, true);
        for (int index = 0; index < curves.size(); index++) {
            var curve = new XYSeries(index);
            curves.get(index).forEach(point -> curve.add(point.minutes(), point.snrDb()));
            data.addSeries(curve);
            renderer.setSeriesPaint(index, colours.get(index));
            renderer.setSeriesStroke(index, Theme.line(1.6f));
            renderer.setSeriesShape(index, new Ellipse2D.Double(-3, -3, 6, 6));
        }
        double low = Math.min(0, data.getRangeLowerBound(false)) - 2;
        double high = Math.max(0, data.getRangeUpperBound(false)) + 2;
        double minutes = 1.06 * data.getDomainUpperBound(false);
        var plot = new XYPlot(
                data,
                Theme.axis("Minutes of sound", 0, minutes, Theme.tickStep(minutes, mostTicks)),
                Theme.axis("SNR (dB)", low, high, Theme.tickStep(high - low, mostTicks)),
                renderer);
        plot.addRangeMarker(new ValueMarker(0, Theme.RULE, Theme.line(0.75f)), Layer.BACKGROUND);
        return Optional.of(Theme.chart(plot));
    }

    /** The first line is on top. */
    private static JFreeChart chart(List<Line> lines, AmplitudeScale unit) {
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        double low = 0;
        double high = 0;
        for (Line line : lines) {
            int index = data.getSeriesCount();
            var series = new XYSeries(index);
            double[] values = line.waveform.values();
            for (int i = 0; i < values.length; i += 1 + values.length / MOST_POINTS) {
                series.add(line.waveform.lagMs(i), values[i] * unit.factor());
            }
            low = Math.min(low, series.getMinY());
            high = Math.max(high, series.getMaxY());
            data.addSeries(series);
            renderer.setSeriesPaint(index, line.colour);
            renderer.setSeriesStroke(index, Theme.line(line.width));
        }
        double span = high > low ? high - low : 1;
        Waveform first = lines.get(0).waveform;
        double fromMs = first.lagMs(0);
        double toMs = first.lagMs(first.values().length - 1);
        var plot = new XYPlot(
                data,
                Theme.axis("Latency (ms)", fromMs, toMs, Theme.tickStep(toMs - fromMs, 6)),
                Theme.axis(unit.unit(), low - 0.06 * span, high + 0.06 * span, Theme.tickStep(span, 6)),
                renderer);
        ResponseCharts.addZeroLines(plot);
        return Theme.chart(plot);
    }
}
