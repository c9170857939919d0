package wavefive.chart;

import java.awt.Font;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;

/** The report's plots, fitted to the little room that the console has. */
public final class LiveCharts {
    /** A response so far, and how its SNR got there. */
    public record Growing(ResponseCharts.Trace trace, List<Detail.SnrPoint> snr) {}

    private LiveCharts() {}

    /** One plot each. Those in one unit share their scale. */
    public static List<JFreeChart> responses(List<Growing> shown) {
        List<Response> all = shown.stream().map(one -> one.trace.response()).toList();
        return shown.stream().map(one -> response(one.trace, all)).toList();
    }

    private static JFreeChart response(ResponseCharts.Trace trace, List<Response> all) {
        Response response = trace.response();
        AmplitudeScale scale = AmplitudeScale.covering(all.stream()
                .filter(other -> other.unit().equals(response.unit()))
                .toList());
        JFreeChart chart = ResponseCharts.waveform(trace, scale);
        XYPlot plot = chart.getXYPlot();
        plot.setDomainAxis(
                Theme.axis("Latency (ms)", ResponseCharts.fromMs(response), ResponseCharts.toMs(response), 4));
        plot.setRangeAxis(
                Theme.axis(scale.unit(), scale.low(), scale.high(), Theme.tickStep(scale.high() - scale.low(), 5)));
        var name = new TextTitle(Theme.label(response.condition()), Theme.font(Font.BOLD, 13));
        name.setPaint(trace.colour());
        name.setMaximumLinesToDisplay(1);
        chart.setTitle(name);
        return chart;
    }

    /** Each SNR against the minutes of its own sound; empty while there is none. */
    public static Optional<JFreeChart> growth(List<Growing> shown) {
        return DetailCharts.growth(
                shown.stream().map(Growing::snr).toList(),
                shown.stream().map(one -> one.trace.colour()).toList());
    }
}
