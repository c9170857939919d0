package wavefive.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.Plot;

/** The small plots that give a closer look at one response, or at the clocks' drift. */
public final class DetailCharts {
    /** More than a small plot can show. */
    private static final int MOST_POINTS = 400;

    /** A drift plot reaches so far around zero, so that rounding to EEG samples does not look like a wandering clock. */
    private static final double LEAST_PPM = 5;

    private DetailCharts() {}

    /** The ABR of each half of the data; empty if it cannot be halved. */
    public static Optional<JFreeChart> halves(Response response, Color colour, AmplitudeScale unit) {
        List<Plot.Line> lines = new ArrayList<>();
        response.detail().halves().forEach(half -> lines.add(0, line("", lines.size(), shown(half, response), unit)));
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(waveforms(lines, unit, half -> half == 0 ? colour : Theme.FAINT));
    }

    /** Each ABR channel by itself; empty where only their mean is known. */
    public static Optional<JFreeChart> channels(Response response, AmplitudeScale unit) {
        List<Plot.Line> lines = new ArrayList<>();
        response.detail()
                .channels()
                .forEach(
                        channel -> lines.add(line(channel.name(), lines.size(), shown(channel.abr(), response), unit)));
        return lines.isEmpty() ? Optional.empty() : Optional.of(waveforms(lines, unit, Theme::colour));
    }

    /** The whole over its two halves, whose gap shows the noise. */
    public static JFreeChart view(Detail.View view, Color colour, AmplitudeScale unit) {
        List<Plot.Line> lines = new ArrayList<>(List.of(line("", 0, view.whole(), unit)));
        view.halves().forEach(half -> lines.add(line("", 1, half, unit).styled(Plot.Style.FAINT)));
        return waveforms(lines, unit, number -> number == 0 ? colour : Theme.MUTED);
    }

    /** Each SNR against the minutes of sound, in its colour; empty if none ever existed. */
    public static Optional<JFreeChart> growth(List<List<Detail.SnrPoint>> curves, List<Color> colours) {
        if (curves.stream().flatMap(List::stream).allMatch(point -> point.snrDb() == null)) {
            return Optional.empty();
        }
        List<Plot.Line> lines = new ArrayList<>();
        for (List<Detail.SnrPoint> curve : curves) {
            List<Detail.SnrPoint> known =
                    curve.stream().filter(point -> point.snrDb() != null).toList();
            lines.add(Plot.Line.of(
                    "",
                    lines.size(),
                    known.stream().mapToDouble(Detail.SnrPoint::minutes).toArray(),
                    known.stream()
                            .mapToDouble(point -> Objects.requireNonNull(point.snrDb()))
                            .toArray()));
        }
        return Optional.of(PlotCharts.lines(
                new Plot.Lines(
                        "",
                        Plot.Axis.linear("Minutes of sound").including(0.0),
                        Plot.Axis.linear("SNR (dB)").including(-2.0, 2.0),
                        lines),
                colours::get));
    }

    /** Each trial's clock drift as a dot, and the pooled value as a line. There is at least one trial. */
    public static JFreeChart drift(AbrResult.Drift drift) {
        double[] trials = drift.perTrial().stream()
                .mapToDouble(AbrResult.TrialDrift::trial)
                .toArray();
        double[] ppm =
                drift.perTrial().stream().mapToDouble(AbrResult.TrialDrift::ppm).toArray();
        double[] ends = {0, Math.max(7, Arrays.stream(trials).max().orElseThrow() + 1)};
        List<Plot.Line> lines =
                new ArrayList<>(List.of(Plot.Line.of("", 0, trials, ppm).styled(Plot.Style.DOTS)));
        Double pooled = drift.ppm();
        if (pooled != null) {
            lines.add(Plot.Line.of("", 1, ends, new double[] {pooled, pooled}).styled(Plot.Style.DASHED));
        }
        return PlotCharts.lines(new Plot.Lines(
                "",
                Plot.Axis.linear("Trial").including(ends[0], ends[1]),
                Plot.Axis.linear("Drift (ppm)").including(-LEAST_PPM, LEAST_PPM),
                lines));
    }

    private static Waveform shown(Waveform waveform, Response response) {
        return waveform.between(ResponseCharts.fromMs(response), ResponseCharts.toMs(response));
    }

    private static Plot.Line line(String label, int colour, Waveform waveform, AmplitudeScale unit) {
        double[] values = waveform.values();
        int[] kept = IntStream.iterate(0, i -> i < values.length, i -> i + 1 + values.length / MOST_POINTS)
                .toArray();
        return Plot.Line.of(
                label,
                colour,
                IntStream.of(kept).mapToDouble(waveform::lagMs).toArray(),
                IntStream.of(kept).mapToDouble(i -> values[i] * unit.factor()).toArray());
    }

    private static JFreeChart waveforms(List<Plot.Line> lines, AmplitudeScale unit, IntFunction<Color> palette) {
        return PlotCharts.lines(
                new Plot.Lines(
                        "",
                        Plot.Axis.linear("Latency (ms)"),
                        Plot.Axis.linear(unit.unit()).including(0.0),
                        lines,
                        List.of(new Plot.Shading(0, 0))),
                palette);
    }
}
