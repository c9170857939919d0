package wavefive.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.chart.AmplitudeScale;
import wavefive.report.facts.Words;
import wavefive.report.html.Figures.Figure;

/**
 * One response in words, with its plot unless it is drawn in a stack.
 *
 * @param margin that of wave V
 * @param timings waves I, III and V, then I–III, III–V and I–V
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
        @Nullable Figure figure) {

    static Card of(Response response, AmplitudeScale scale, @Nullable Figure figure) {
        Verdict verdict = response.verdict();
        return new Card(
                response.condition(),
                response.regressor().label(),
                Words.recorded(response),
                response.members().size() < 2
                        ? null
                        : "mean of " + response.members().size(),
                verdict.id(),
                remark(verdict),
                Words.waveV(response),
                verdict.wave(Wave.Name.V)
                        .map(wave -> "± " + Words.figure(wave.marginMs(), 2, ""))
                        .orElse(null),
                List.of(
                        Words.latency(response, Wave.Name.I),
                        Words.latency(response, Wave.Name.III),
                        Words.latency(response, Wave.Name.V),
                        Words.interval(response, Wave.Name.I, Wave.Name.III),
                        Words.interval(response, Wave.Name.III, Wave.Name.V),
                        Words.interval(response, Wave.Name.I, Wave.Name.V)),
                verdict.wave(Wave.Name.V)
                        .map(wave -> scale.format(wave.amplitude()))
                        .orElse(Words.NO_FIGURE),
                scale.format(response.noise()),
                Words.snr(response),
                Words.p(response.p()),
                figure);
    }

    private static @Nullable String remark(Verdict verdict) {
        return verdict instanceof Verdict.Absent
                ? "The noise is low enough for an ordinary response to show."
                : Words.reason(verdict);
    }
}
