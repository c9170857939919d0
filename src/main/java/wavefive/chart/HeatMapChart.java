package wavefive.chart;

import java.awt.Color;
import java.awt.Paint;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYZDataset;
import wavefive.analysis.section.Plot;
import wavefive.io.Text;

/** Draws a table of values as colours: orange above zero and blue below. */
public final class HeatMapChart {
    /** Each cell is an element of the page, so more columns are averaged together. */
    private static final int MOST_COLUMNS = 100;

    record Colours(double low, double high) implements PaintScale {
        @Override
        public double getLowerBound() {
            return low;
        }

        @Override
        public double getUpperBound() {
            return high;
        }

        @Override
        public Paint getPaint(double value) {
            Color full = new Color(value < 0 ? 0x005A96 : 0xB84400);
            double share = Math.min(1, Math.abs(value) / high);
            return new Color(
                    (int) (255 - share * (255 - full.getRed())), (int) (255 - share * (255 - full.getGreen())), (int)
                            (255 - share * (255 - full.getBlue())));
        }
    }

    private HeatMapChart() {}

    public static JFreeChart of(Plot.HeatMap map) {
        double[] xs = map.xs();
        int last = xs.length - 1;
        double step = last == 0 ? 1 : (xs[last] - xs[0]) / last;
        boolean even = last > 0
                && IntStream.rangeClosed(0, last).allMatch(i -> Math.abs(xs[0] + i * step - xs[i]) < step / 10);
        int merged = 1 + last / MOST_COLUMNS;
        int columns = 1 + last / merged;
        double[][] cells = new double[3][columns * map.rows().size()];
        for (int cell = 0; cell < cells[0].length; cell++) {
            int from = cell % columns * merged;
            int row = cell / columns;
            double centre = from + (merged - 1) / 2.0;
            cells[0][cell] = even ? xs[0] + centre * step : centre;
            cells[1][cell] = row;
            cells[2][cell] = Arrays.stream(map.values()[row], from, Math.min(xs.length, from + merged))
                    .average()
                    .orElseThrow();
        }
        var data = new DefaultXYZDataset();
        data.addSeries(0, cells);
        double peak =
                Arrays.stream(cells[2]).map(Math::abs).filter(v -> v > 0).max().orElse(1);
        var colours = new Colours(Arrays.stream(cells[2]).anyMatch(value -> value < 0) ? -peak : 0, peak);
        var renderer = new XYBlockRenderer();
        renderer.setPaintScale(colours);
        renderer.setBlockWidth(merged * (even ? step : 1));
        String label = Theme.label(map.xLabel());
        NumberAxis x = even
                ? Theme.axis(label, xs[0] - step / 2, xs[last] + step / 2, Theme.tickStep(xs.length * step, 7))
                : Theme.axis(label, -0.5, last + 0.5, 1 + last / 8);
        if (!even) {
            Theme.nameTicks(x, i -> i >= 0 && i <= last ? Text.significant(xs[(int) i], 3) : "");
        }
        JFreeChart chart = Theme.chart(new XYPlot(data, x, PlotCharts.namedRows(map.rows()), renderer));
        var key = new PaintScaleLegend(
                colours,
                Theme.axis(Theme.label(map.valueLabel()), colours.low, peak, Theme.tickStep(peak - colours.low, 6)));
        key.setPosition(RectangleEdge.RIGHT);
        key.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        key.setStripWidth(10);
        key.setSubdivisionCount(40);
        key.setMargin(new RectangleInsets(10, 0, 52, 4));
        chart.addSubtitle(key);
        return chart;
    }
}
