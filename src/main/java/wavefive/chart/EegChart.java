package wavefive.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.io.Text;
import wavefive.rig.live.LiveEeg;

/** The last seconds of raw EEG, a lane for each channel, with the markers. */
public final class EegChart {
    private static final int MOST_LANES = 4;
    private static final int COLUMNS = 400;
    /** Quiet EEG always gets this scale, so that the eye learns what is normal. */
    private static final double LEAST_LANE_MICROVOLTS = 100;
    /** Markers that are closer than this part of the strip share the first one's label. */
    private static final double LABEL_ROOM = 0.06;

    private EegChart() {}

    /** @param wanted the channels to show; the first ones stand in if the stream has none of them */
    public static JFreeChart of(LiveEeg.Strip strip, double seconds, List<String> wanted, List<LiveEeg.Mark> marks) {
        List<Integer> lanes = lanes(strip.channels(), wanted);
        List<double[]> outlines =
                lanes.stream().map(c -> outline(strip.microvolts().get(c))).toList();
        double largest = outlines.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        double laneMicrovolts = Theme.tickStep(Math.max(LEAST_LANE_MICROVOLTS, 2 * largest), 1);
        int samples = strip.microvolts().get(0).length;
        double span = samples / strip.rateHz();
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        for (int lane = 0; lane < outlines.size(); lane++) {
            double[] outline = outlines.get(lane);
            var series = new XYSeries(lane, false);
            for (int i = 0; i < outline.length; i++) {
                series.add(span * ((double) i / outline.length - 1), outline[i] / laneMicrovolts - lane, false);
            }
            data.addSeries(series);
            renderer.setSeriesPaint(lane, Theme.MUTED);
        }
        NumberAxis time = Theme.axis("", -seconds, 0, 1);
        Theme.nameTicks(time, s -> s == 0 ? "now" : Text.format("−%.0f s", -s));
        NumberAxis names = Theme.axis("", 0.5 - lanes.size(), 0.8, 1);
        Theme.nameTicks(names, y -> Theme.label(strip.channels().get(lanes.get((int) Math.round(-y)))));
        names.setAxisLineVisible(false);
        var plot = new XYPlot(data, time, names, renderer);
        mark(plot, marks, strip, samples, seconds);
        JFreeChart chart = Theme.chart(plot);
        plot.setInsets(new RectangleInsets(0, 0, 0, 12));
        var scale = new TextTitle(Text.format("±%.0f µV", laneMicrovolts / 2), Theme.font(Font.PLAIN, 12));
        scale.setPaint(Theme.MUTED);
        scale.setPosition(RectangleEdge.RIGHT);
        chart.addSubtitle(scale);
        return chart;
    }

    private static List<Integer> lanes(List<String> channels, List<String> wanted) {
        List<Integer> found = IntStream.range(0, channels.size())
                .filter(c -> wanted.stream().anyMatch(channels.get(c)::equalsIgnoreCase))
                .limit(MOST_LANES)
                .boxed()
                .toList();
        return found.isEmpty()
                ? IntStream.range(0, Math.min(MOST_LANES, channels.size()))
                        .boxed()
                        .toList()
                : found;
    }

    /** Each column's lowest and highest value about the mean, so that no spike falls between two points. */
    static double[] outline(float[] samples) {
        double mean = IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        int columns = Math.min(COLUMNS, samples.length);
        double[] outline = new double[2 * columns];
        for (int column = 0; column < columns; column++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = column * samples.length / columns; i < (column + 1) * samples.length / columns; i++) {
                double value = Float.isFinite(samples[i]) ? samples[i] - mean : 0;
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
            outline[2 * column] = low;
            outline[2 * column + 1] = high;
        }
        return outline;
    }

    private static void mark(XYPlot plot, List<LiveEeg.Mark> marks, LiveEeg.Strip strip, int samples, double seconds) {
        double labelled = Double.NEGATIVE_INFINITY;
        for (LiveEeg.Mark mark : marks) {
            double at = (mark.sample() - strip.firstSample() - samples) / strip.rateHz();
            if (mark.sample() < strip.firstSample() || at > 0) {
                continue;
            }
            var line = new ValueMarker(at, Theme.colour(mark.code() == null ? 1 : 2), Theme.line(1));
            if (at - labelled > LABEL_ROOM * seconds) {
                labelled = at;
                line.setLabel(mark.code() == null ? Theme.label(mark.text()) : "S " + mark.code());
                line.setLabelFont(Theme.font(Font.PLAIN, 11));
                line.setLabelPaint(line.getPaint());
                line.setLabelBackgroundColor(Color.WHITE);
                line.setLabelAnchor(RectangleAnchor.TOP_LEFT);
                line.setLabelTextAnchor(TextAnchor.TOP_RIGHT);
            }
            plot.addDomainMarker(line, Layer.BACKGROUND);
        }
    }
}
