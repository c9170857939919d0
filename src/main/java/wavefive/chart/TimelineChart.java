package wavefive.chart;

import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeriesCollection;

/** What happens when in a session, one lane for each kind of thing. */
public final class TimelineChart {
    /** Finer detail than this share of the whole is not drawn, which bounds the plot's size. */
    private static final double RESOLUTION = 1 / 1000.0;

    private static final double MOST_SECONDS_IN_SECONDS = 180;

    /** @param spans in order */
    public record Lane(String name, List<Segment> spans) {}

    public record Segment(double fromSeconds, double toSeconds) {}

    private TimelineChart() {}

    public static JFreeChart of(List<Lane> lanes, double seconds) {
        boolean minutes = seconds > MOST_SECONDS_IN_SECONDS;
        double unit = minutes ? 60 : 1;
        double finest = RESOLUTION * seconds;
        NumberAxis names = Theme.axis("", 0.5 - lanes.size(), 0.5, 1);
        Theme.nameTicks(names, y -> Theme.label(lanes.get((int) Math.round(-y)).name));
        names.setAxisLineVisible(false);
        names.setTickMarksVisible(false);
        var plot = new XYPlot(
                new XYSeriesCollection(),
                Theme.axis(
                        minutes ? "Time (min)" : "Time (s)",
                        0,
                        (seconds + 2 * finest) / unit,
                        Theme.tickStep(seconds / unit, 14)),
                names,
                new XYLineAndShapeRenderer());
        for (int row = 0; row < lanes.size(); row++) {
            List<Segment> spans = lanes.get(row).spans;
            int next = 0;
            while (next < spans.size()) {
                double from = spans.get(next).fromSeconds;
                double to = Math.max(from + 2 * finest, spans.get(next++).toSeconds);
                while (next < spans.size() && spans.get(next).fromSeconds < to + finest) {
                    to = Math.max(to, spans.get(next++).toSeconds);
                }
                plot.addAnnotation(new XYBoxAnnotation(
                        from / unit, -row - 0.35, to / unit, -row + 0.35, null, null, Theme.colour(0)));
            }
        }
        return Theme.chart(plot);
    }
}
