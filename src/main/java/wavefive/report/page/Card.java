package wavefive.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.chart.AmplitudeScale;
import wavefive.report.facts.FigureText;
import wavefive.report.html.Figures.Figure;

/**
 * One response in words, with its plot unless it is drawn in a stack.
 *
 * @param margin that of wave V
 * @param timings waves I, III and V, then I–III, III–V and I–V
 * @param filter null if it is the usual one
 * @param bound on wave V, beside the smallest normal one
 */
record Card(
        String condition,
        String regressor,
        String recorded,
        @Nullable String pool,
        String verdict,
        @Nullable String remark,
        String waveV,
        @Nullable String margin,
        List<String> timings,
        String amplitude,
        String noise,
        String snr,
        String p,
        @Nullable String filter,
        String bound,
        String smallestNormal,
        List<ChannelRow> channels,
        @Nullable Figure figure) {

    record ChannelRow(String name, List<String> latencies, String amplitude, String noise) {}

    static Card of(Response response, AmplitudeScale scale, boolean ofSweeps, @Nullable Figure figure) {
        Response.Bound bound = response.bound();
        Verdict verdict = response.verdict();
        return new Card(
                response.condition(),
                response.regressor().label(),
                FigureText.recorded(response, ofSweeps),
                response.members().size() < 2
                        ? null
                        : "mean of " + response.members().size(),
                verdict.id(),
                remark(response, scale),
                FigureText.waveV(response),
                verdict.wave(Wave.Name.V)
                        .map(wave -> "± " + FigureText.figure(wave.marginMs(), 2, ""))
                        .orElse(null),
                List.of(
                        FigureText.latency(response, Wave.Name.I),
                        FigureText.latency(response, Wave.Name.III),
                        FigureText.latency(response, Wave.Name.V),
                        FigureText.interval(response, Wave.Name.I, Wave.Name.III),
                        FigureText.interval(response, Wave.Name.III, Wave.Name.V),
                        FigureText.interval(response, Wave.Name.I, Wave.Name.V)),
                verdict.wave(Wave.Name.V)
                        .map(wave -> scale.format(wave.amplitude()))
                        .orElse(FigureText.NO_FIGURE),
                scale.format(response.noise()),
                FigureText.snr(response),
                FigureText.p(response.p()),
                response.filter().equals(FilterBand.ABR)
                        ? null
                        : response.filter().label(),
                bound == null ? FigureText.NO_FIGURE : scale.format(bound.upper()),
                bound == null || bound.smallestNormal() == null
                        ? FigureText.NO_FIGURE
                        : scale.format(bound.smallestNormal()),
                response.detail().channels().stream()
                        .map(channel -> row(channel, scale))
                        .toList(),
                figure);
    }

    private static ChannelRow row(Detail.Channel channel, AmplitudeScale scale) {
        Map<Wave.Name, Wave> waves = channel.waves().stream().collect(Collectors.toMap(Wave::name, wave -> wave));
        Wave five = waves.get(Wave.Name.V);
        return new ChannelRow(
                channel.name(),
                Arrays.stream(Wave.Name.values())
                        .map(name -> FigureText.latency(Optional.ofNullable(waves.get(name))))
                        .toList(),
                five == null ? FigureText.NO_FIGURE : scale.format(five.amplitude()),
                scale.format(channel.noise()));
    }

    private static @Nullable String remark(Response response, AmplitudeScale scale) {
        Response.Bound bound = response.bound();
        String reason = response.verdict() instanceof Verdict.Absent
                ? "A normal response is ruled out."
                : FigureText.reason(response.verdict());
        if (response.verdict() instanceof Verdict.Present || bound == null || bound.smallestNormal() == null) {
            return reason;
        }
        return reason + " Any wave V here is under " + scale.format(bound.upper()) + "; normal ears give at least "
                + scale.format(bound.smallestNormal()) + ".";
    }
}
