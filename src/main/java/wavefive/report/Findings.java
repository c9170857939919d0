package wavefive.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.chart.AmplitudeScale;
import wavefive.chart.DriftChart;
import wavefive.chart.ResponseCharts;
import wavefive.chart.ResponseCharts.Trace;
import wavefive.chart.Theme;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.report.Figures.Figure;
import wavefive.report.Figures.Size;

/** Lays out the parts of the page that need a recording. */
final class Findings {
    private static final Size CARD = new Size(410, 310);
    private static final Size SMALL_CARD = new Size(330, 220);
    private static final Size OVERLAY = new Size(620, 340);
    private static final Size DRIFT = new Size(620, 230);

    /** What the template shows. */
    record View(
            List<Card> leading,
            List<Pair> comparisons,
            List<Group> groups,
            List<Card> all,
            List<AbrResult.Exclusion> excluded,
            Account.Line drift,
            @Nullable Figure driftFigure,
            int bandSds,
            String filter) {}

    record Group(String heading, boolean small, List<Card> cards) {}

    record Card(
            String condition,
            String regressor,
            String recorded,
            @Nullable String pool,
            String verdict,
            @Nullable String remark,
            String waveI,
            String waveIii,
            String waveV,
            String amplitude,
            String noise,
            String snr,
            String p,
            Figure figure) {}

    record Pair(String title, String regressor, String r, String ceiling, Figure figure) {}

    private final AbrResult result;
    private final Figures figures;
    private final ResponseGroups groups;
    private final List<String> leadingConditions;

    private Findings(AbrResult result, Figures figures) {
        this.result = result;
        this.figures = figures;
        groups = ResponseGroups.of(result);
        leadingConditions = groups.leading().stream().map(Response::condition).toList();
    }

    static View of(AbrResult result, boolean simulated) {
        return new Findings(result, new Figures(simulated)).view();
    }

    private View view() {
        List<Card> leading = cards(groups.leading(), CARD);
        List<Group> further = new ArrayList<>();
        if (!groups.otherRegressors().isEmpty()) {
            further.add(new Group("Other regressors", false, cards(groups.otherRegressors(), CARD)));
        }
        for (RegressorKind kind :
                groups.members().stream().map(Response::regressor).distinct().toList()) {
            List<Response> members = groups.members().stream()
                    .filter(member -> member.regressor() == kind)
                    .toList();
            further.add(new Group("Inside the pools: " + kind.label(), true, cards(members, SMALL_CARD)));
        }
        Account.Line drift = Account.drift(result);
        return new View(
                leading,
                result.comparisons().stream().map(this::pair).toList(),
                further,
                Stream.concat(leading.stream(), further.stream().flatMap(group -> group.cards.stream()))
                        .toList(),
                result.trials().excluded(),
                drift,
                result.drift().perTrial().isEmpty()
                        ? null
                        : figures.of(DriftChart.of(result.drift()), DRIFT, drift.label(), drift.value()),
                ResponseCharts.BAND_SDS,
                Response.ABR_FILTER);
    }

    private List<Card> cards(List<Response> responses, Size size) {
        Map<RegressorKind, AmplitudeScale> scales = responses.stream()
                .collect(Collectors.groupingBy(
                        Response::regressor,
                        Collectors.collectingAndThen(Collectors.toList(), AmplitudeScale::covering)));
        return responses.stream()
                .map(response -> card(response, Objects.requireNonNull(scales.get(response.regressor())), size))
                .toList();
    }

    private Card card(Response response, AmplitudeScale scale, Size size) {
        Verdict verdict = response.verdict();
        String regressor = response.regressor().label();
        return new Card(
                response.condition(),
                regressor,
                Words.recorded(response),
                response.members().size() < 2
                        ? null
                        : "mean of " + response.members().size(),
                verdict.id(),
                remark(verdict),
                Words.latency(response, Wave.Name.I),
                Words.latency(response, Wave.Name.III),
                Words.waveV(response),
                verdict.wave(Wave.Name.V)
                        .map(wave -> scale.format(wave.amplitude()))
                        .orElse(Words.NO_FIGURE),
                scale.format(response.noise()),
                Words.snr(response),
                Words.p(response.p()),
                figures.of(
                        ResponseCharts.waveform(new Trace(response, colour(response)), scale),
                        size,
                        response.condition(),
                        regressor + " · grey: noise, ±" + ResponseCharts.BAND_SDS + " SD"));
    }

    private static @Nullable String remark(Verdict verdict) {
        if (verdict instanceof Verdict.Inconclusive open) {
            return open.reason();
        }
        return verdict instanceof Verdict.Absent ? "The noise is low enough for an ordinary response to show." : null;
    }

    private Pair pair(AbrResult.Comparison pair) {
        Response first = result.response(pair.first(), pair.regressor()).orElseThrow();
        Response second = result.response(pair.second(), pair.regressor()).orElseThrow();
        Color firstColour = colour(first);
        Color secondColour = colour(second).equals(firstColour) ? Color.DARK_GRAY : colour(second);
        String title = pair.first() + " and " + pair.second();
        String regressor = pair.regressor().label();
        String r = Words.figure(pair.r(), 2, "");
        String ceiling = Words.figure(pair.splitHalfR(), 2, "");
        var chart = ResponseCharts.overlay(List.of(new Trace(first, firstColour), new Trace(second, secondColour)));
        String detail = Text.format("%s · r = %s, split-half ceiling %s", regressor, r, ceiling);
        return new Pair(title, regressor, r, ceiling, figures.of(chart, OVERLAY, title, detail));
    }

    /** A condition keeps its colour throughout the page, and a member has that of its pool. */
    private Color colour(Response response) {
        String shown = groups.leading().stream()
                .filter(pool -> pool.members().contains(response.condition()))
                .map(Response::condition)
                .findFirst()
                .orElse(response.condition());
        return Theme.colour(Math.max(0, leadingConditions.indexOf(shown)));
    }
}
