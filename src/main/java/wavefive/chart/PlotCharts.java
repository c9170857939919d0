package wavefive.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import wavefive.analysis.section.Plot;
import wavefive.io.Text;

/** Draws a {@link Plot}. Only figures that need marks or a layout of their own are drawn elsewhere. */
public final class PlotCharts {
    /** More than a plot can show. */
    private static final int MOST_POINTS = 1200;

    private static final int MOST_DOTS = 16;
    private static final double GROUP_WIDTH = 0.74;

    /** Where values lie along an axis. A logarithmic one is marked in decades, or in octaves if it is short. */
    private record AxisScale(Plot.Axis axis, double base, double low, double high) {
        static AxisScale of(Plot.Axis axis, List<double[]> values) {
            var range = new DoubleSummaryStatistics();
            axis.included().forEach(range::accept);
            for (double[] row : values) {
                for (double value : row) {
                    if (Double.isFinite(value) && (value > 0 || !axis.logarithmic())) {
                        range.accept(value);
                    }
                }
            }
            double low = range.getCount() == 0 ? 1 : range.getMin();
            double high = range.getCount() == 0 ? 1 : range.getMax();
            return new AxisScale(axis, high > 300 * low ? 10 : 2, low, high);
        }

        double at(double value) {
            return axis.logarithmic() ? Math.log(value) / Math.log(base) : value;
        }

        NumberAxis drawn(double margin) {
            double span = at(high) - at(low);
            double extra = span > 0 ? margin * span : Math.max(0.1 * Math.abs(at(low)), low == 0 ? 1 : 1e-3);
            double step = Theme.tickStep(span + 2 * extra, 7);
            boolean wholePowers = axis.logarithmic() && span >= 2;
            NumberAxis drawn = Theme.axis(
                    Theme.label(axis.label()),
                    at(low) - extra,
                    at(high) + extra,
                    wholePowers ? Math.ceil(span / 9) : step);
            if (axis.logarithmic()) {
                Theme.nameTicks(drawn, power -> Text.significant(Math.pow(base, power), wholePowers ? 6 : 3));
            } else if (step < 1e-5) {
                Theme.nameTicks(drawn, value -> Math.abs(value) < step / 2 ? "0" : Text.significant(value, 3));
            }
            return drawn;
        }
    }

    private PlotCharts() {}

    public static JFreeChart of(Plot plot) {
        if (plot instanceof Plot.Lines lines) {
            return lines(lines);
        } else if (plot instanceof Plot.Bars bars) {
            return bars(bars);
        } else if (plot instanceof Plot.HeatMap map) {
            return HeatMapChart.of(map);
        } else if (plot instanceof Plot.Audiogram audiogram) {
            return AudiogramChart.of(audiogram);
        }
        return ScalpChart.of((Plot.ScalpMaps) plot);
    }

    public static JFreeChart lines(Plot.Lines lines) {
        return lines(lines, Theme::colour);
    }

    /** @param palette gives the colour for a line's number */
    static JFreeChart lines(Plot.Lines lines, IntFunction<Color> palette) {
        List<double[]> heights = new ArrayList<>();
        for (Plot.Line line : lines.lines()) {
            heights.add(line.y());
            if (line.band() != null) {
                heights.addAll(List.of(line.band().low(), line.band().high()));
            }
        }
        AxisScale x =
                AxisScale.of(lines.x(), lines.lines().stream().map(Plot.Line::x).toList());
        AxisScale y = AxisScale.of(lines.y(), heights);
        boolean dotted = lines.lines().stream().anyMatch(PlotCharts::hasDots);
        var plot = new XYPlot(null, x.drawn(dotted ? 0.03 : 0), y.drawn(0.06), null);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        var legend = new LegendItemCollection();
        // Faint lines go underneath.
        for (boolean faint : List.of(true, false)) {
            for (Plot.Line line : lines.lines()) {
                if ((line.style() == Plot.Style.FAINT) == faint) {
                    add(plot, line, palette.apply(line.colour()), x, y, legend);
                }
            }
        }
        if (!lines.y().logarithmic()) {
            plot.addRangeMarker(new ValueMarker(0, Theme.RULE, Theme.line(0.75f)), Layer.BACKGROUND);
        }
        for (Plot.Shading shading : lines.spans()) {
            plot.addDomainMarker(
                    shading.from() == shading.to()
                            ? new ValueMarker(x.at(shading.from()), Theme.FAINT, Theme.line(1))
                            : new IntervalMarker(
                                    x.at(shading.from()), x.at(shading.to()), Theme.BAND, Theme.line(0), null, null, 1),
                    Layer.BACKGROUND);
        }
        return withLegend(plot, legend);
    }

    private static boolean hasDots(Plot.Line line) {
        return line.style() == Plot.Style.DOTS || (line.style() == Plot.Style.SOLID && line.x().length <= MOST_DOTS);
    }

    private static void add(
            XYPlot plot, Plot.Line line, Color colour, AxisScale x, AxisScale y, LegendItemCollection legend) {
        var series = new YIntervalSeries(0, false, true);
        Plot.ErrorBand band = Objects.requireNonNullElse(line.band(), new Plot.ErrorBand(line.y(), line.y()));
        for (int i = 0;
                i < line.x().length;
                i += line.style() == Plot.Style.DOTS ? 1 : 1 + line.x().length / MOST_POINTS) {
            if (Double.isFinite(x.at(line.x()[i]) + y.at(line.y()[i]))) {
                series.add(
                        x.at(line.x()[i]),
                        y.at(line.y()[i]),
                        y.at(Math.max(y.low, band.low()[i])),
                        y.at(band.high()[i]));
            }
        }
        var data = new YIntervalSeriesCollection();
        data.addSeries(series);

        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(line.style() != Plot.Style.DOTS, hasDots(line));
        if (line.band() != null) {
            var shaded = new DeviationRenderer(true, hasDots(line));
            shaded.setAlpha(0.18f);
            shaded.setSeriesFillPaint(0, colour);
            renderer = shaded;
        }
        var stroke =
                switch (line.style()) {
                    case SOLID, DOTS -> Theme.line(1.7f);
                    case FAINT -> Theme.line(0.7f);
                    case DASHED ->
                        new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
                };
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesPaint(
                0, line.style() == Plot.Style.FAINT ? new Color(colour.getRGB() & 0x55FFFFFF, true) : colour);
        renderer.setSeriesStroke(0, stroke);
        renderer.setSeriesShape(0, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        int index = plot.getDatasetCount();
        plot.setDataset(index, data);
        plot.setRenderer(index, renderer);
        if (!line.label().isEmpty() && line.style() != Plot.Style.FAINT) {
            legend.add(new LegendItem(
                    Theme.label(line.label()), null, null, null, new Line2D.Double(-9, 0, 9, 0), stroke, colour));
        }
    }

    /** The bars lie flat, which leaves room for the names of their groups. */
    public static JFreeChart bars(Plot.Bars bars) {
        List<String> groups =
                bars.bars().stream().map(Plot.Bar::group).distinct().toList();
        List<String> series =
                bars.bars().stream().map(Plot.Bar::series).distinct().toList();
        List<double[]> ends = new ArrayList<>();
        for (Plot.Bar bar : bars.bars()) {
            double error = Objects.requireNonNullElse(bar.error(), 0.0);
            ends.add(new double[] {0, bar.value() - error, bar.value() + error});
        }
        NumberAxis values =
                AxisScale.of(Plot.Axis.linear(bars.valueLabel()), ends).drawn(0.03);
        var plot = new XYPlot(null, values, namedRows(groups), new XYLineAndShapeRenderer());
        for (Plot.Bar bar : bars.bars()) {
            List<Plot.Bar> beside = bars.bars().stream()
                    .filter(other -> other.group().equals(bar.group()))
                    .toList();
            double width = GROUP_WIDTH / series.size();
            double centre = groups.indexOf(bar.group()) + (beside.indexOf(bar) - (beside.size() - 1) / 2.0) * width;
            var shape = new Rectangle2D.Double(
                    Math.min(0, bar.value()), centre - 0.44 * width, Math.abs(bar.value()), 0.88 * width);
            plot.addAnnotation(new XYShapeAnnotation(shape, null, null, Theme.colour(series.indexOf(bar.series()))));
            if (bar.error() != null) {
                plot.addAnnotation(new XYLineAnnotation(
                        bar.value() - bar.error(),
                        centre,
                        bar.value() + bar.error(),
                        centre,
                        Theme.line(1.5f),
                        Theme.FAINT));
            }
        }
        plot.addDomainMarker(new ValueMarker(0, Theme.RULE, Theme.line(0.75f)), Layer.BACKGROUND);
        var legend = new LegendItemCollection();
        series.stream()
                .filter(name -> !name.isEmpty())
                .forEach(name -> legend.add(new LegendItem(Theme.label(name), Theme.colour(series.indexOf(name)))));
        return withLegend(plot, legend);
    }

    /** An upright axis on which row i, counted from the top, lies at i. */
    static NumberAxis namedRows(List<String> names) {
        NumberAxis axis = Theme.axis("", -0.5, Math.max(1, names.size()) - 0.5, 1 + names.size() / 41);
        axis.setInverted(true);
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        Theme.nameTicks(axis, row -> row >= 0 && row < names.size() ? Theme.label(names.get((int) row)) : "");
        return axis;
    }

    static JFreeChart withLegend(XYPlot plot, LegendItemCollection items) {
        JFreeChart chart = Theme.chart(plot);
        if (items.getItemCount() > 0) {
            var legend = new LegendTitle(() -> items);
            legend.setPosition(RectangleEdge.TOP);
            legend.setHorizontalAlignment(HorizontalAlignment.RIGHT);
            legend.setItemFont(Theme.font(Font.PLAIN, 12));
            legend.setItemPaint(Theme.INK);
            legend.setItemLabelPadding(new RectangleInsets(1, 3, 1, 10));
            chart.addSubtitle(legend);
        }
        return chart;
    }
}
