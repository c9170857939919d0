package wavefive.report.page;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.chart.AmplitudeScale;
import wavefive.chart.DetailCharts;
import wavefive.chart.ResponseCharts;
import wavefive.chart.ResponseCharts.Trace;
import wavefive.chart.Theme;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.report.facts.FigureText;
import wavefive.report.facts.RunDescription;
import wavefive.report.html.Figures;
import wavefive.report.html.Figures.Figure;
import wavefive.report.html.Figures.Size;
import wavefive.sound.Ear;

/** Lays out the parts of the page that need a recording. */
final class ResultLayout {
    private static final Size CARD = new Size(410, 310);
    private static final Size SMALL_CARD = new Size(330, 220);
    private static final Size OVERLAY = new Size(620, 340);
    private static final Size DRIFT = new Size(620, 230);

    private static final int LOOKS_UNFOLDED = 2;
    private static final int MOST_UNFOLDED = 6;
    /** Sweeps may be left out by the thousand. */
    private static final int MOST_EXCLUDED = 500;

    /** Each adds five plots to the page. */
    private static final int MOST_LOOKS = 24;

    /** What the template shows. */
    record View(
            List<String> brief,
            List<Panels.Grid> grids,
            List<Panels.Stack> stacks,
            List<Card> leading,
            List<ComparisonView> comparisons,
            List<Group> groups,
            List<Card> all,
            List<Card> withWaves,
            List<CloserLook> looks,
            boolean moreLooks,
            boolean stoppingRule,
            List<AbrResult.Exclusion> excluded,
            RunDescription.Fact drift,
            @Nullable Figure driftFigure,
            int bandSds,
            String filter,
            List<Card> withChannels,
            boolean ofSweeps,
            int moreExcluded,
            boolean ofAbr) {
        /** Whether the details start folded. */
        public boolean isLong() {
            return all.size() > MOST_UNFOLDED;
        }

        public boolean hasMoreExcluded() {
            return moreExcluded > 0;
        }
    }

    record Group(String heading, boolean small, List<Card> cards) {}

    record ComparisonView(String title, String regressor, String r, String ceiling, boolean noisy, Figure figure) {}

    private final AbrResult result;
    private final Figures figures;
    private final Progress.Task task;
    private final ResponseGroups groups;
    private final List<String> leadingConditions;
    private final Map<RegressorKind, AmplitudeScale> units;

    private ResultLayout(AbrResult result, Figures figures, Progress.Task task) {
        this.result = result;
        this.task = task;
        this.figures = figures;
        units = scales(result.responses());
        groups = ResponseGroups.of(result);
        leadingConditions = groups.leading().stream().map(Response::condition).toList();
    }

    static View of(AbrResult result, boolean simulated, Progress progress) {
        int responses = result.responses().size();
        try (Progress.Task task = progress.begin(
                "Plots", (long) responses + lookedAt(ResponseGroups.of(result)).size())) {
            return new ResultLayout(result, new Figures(simulated), task).view();
        }
    }

    private View view() {
        List<Panels.Grid> grids = groups.grids().stream()
                .map(grid -> Panels.grid(grid, unit(grid.responses().get(0)), result.ofSweeps(), figures))
                .toList();
        List<Panels.Stack> stacks = groups.series().stream()
                .map(series -> Panels.stack(series, result.ofSweeps(), figures))
                .toList();
        groups.grids().forEach(grid -> task.advance(grid.responses().size()));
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
        List<Card> rows = groups.all().stream().map(this::row).toList();
        RunDescription.Fact drift = RunDescription.drift(result);
        return new View(
                ResultInWords.of(result, groups),
                grids,
                stacks,
                leading,
                result.comparisons().stream().map(this::pair).toList(),
                further,
                rows,
                rows.stream().filter(row -> row.margin() != null).toList(),
                looks(),
                rows.size() > lookedAt(groups).size(),
                !result.settings().looks().isEmpty(),
                result.trials().excluded().stream().limit(MOST_EXCLUDED).toList(),
                drift,
                result.drift().perTrial().isEmpty()
                        ? null
                        : figures.of(DetailCharts.drift(result.drift()), DRIFT, drift.label(), drift.value()),
                ResponseCharts.BAND_SDS,
                RunDescription.filters(result),
                rows.stream()
                        .filter(row -> !row.channels().isEmpty() && row.margin() != null)
                        .toList(),
                result.ofSweeps(),
                Math.max(0, result.trials().excluded().size() - MOST_EXCLUDED),
                result.settings().measuresAbr());
    }

    /** A pool stands for its members, where there are many. */
    private static List<Response> lookedAt(ResponseGroups groups) {
        List<Response> all = groups.all();
        return all.stream()
                .limit(Math.min(
                        MOST_LOOKS,
                        all.size()
                                - (all.size() > MOST_UNFOLDED ? groups.members().size() : 0)))
                .toList();
    }

    private List<CloserLook> looks() {
        List<Response> shown = lookedAt(groups);
        return figures.forAll(
                shown,
                CloserLook.PLOTS,
                task,
                (response, own) -> CloserLook.of(
                        response,
                        row(response),
                        shown.indexOf(response) < LOOKS_UNFOLDED,
                        colour(response),
                        unit(response),
                        own));
    }

    /** A regressor keeps one unit throughout the page. */
    private AmplitudeScale unit(Response response) {
        return Objects.requireNonNull(units.get(response.regressor()));
    }

    private List<Card> cards(List<Response> responses, Size size) {
        Map<RegressorKind, AmplitudeScale> scales = scales(responses);
        return figures.forAll(
                responses,
                1,
                task,
                (response, own) -> card(
                        response,
                        Objects.requireNonNull(scales.get(response.regressor())).inUnitOf(unit(response)),
                        size,
                        own));
    }

    private static Map<RegressorKind, AmplitudeScale> scales(List<Response> responses) {
        return responses.stream()
                .collect(Collectors.groupingBy(
                        Response::regressor,
                        Collectors.collectingAndThen(Collectors.toList(), AmplitudeScale::covering)));
    }

    private Card card(Response response, AmplitudeScale scale, Size size, Figures own) {
        Figure figure = own.of(
                ResponseCharts.waveform(new Trace(response, colour(response)), scale),
                size,
                response.condition(),
                response.regressor().label() + " · grey: noise, ±" + ResponseCharts.BAND_SDS + " SD");
        return Card.of(response, scale, result.ofSweeps(), figure);
    }

    private Card row(Response response) {
        return Card.of(response, unit(response), result.ofSweeps(), null);
    }

    private ComparisonView pair(AbrResult.Comparison pair) {
        Response first = result.response(pair.first(), pair.regressor()).orElseThrow();
        Response second = result.response(pair.second(), pair.regressor()).orElseThrow();
        Color firstColour = colour(first);
        Color secondColour = colour(second).equals(firstColour) ? Color.DARK_GRAY : colour(second);
        String title = pair.first() + " and " + pair.second();
        String regressor = pair.regressor().label();
        String r = FigureText.figure(pair.r(), 2, "");
        String ceiling = pair.splitHalfR() > 0 ? FigureText.figure(pair.splitHalfR(), 2, "") : "not measurable";
        var chart = ResponseCharts.overlay(
                List.of(new Trace(first, firstColour), new Trace(second, secondColour)), unit(first));
        String detail = Text.format("%s · r = %s, split-half ceiling %s", regressor, r, ceiling);
        return new ComparisonView(
                title, regressor, r, ceiling, pair.isNoisy(), figures.of(chart, OVERLAY, title, detail));
    }

    /** A condition keeps its colour throughout the page, a member has that of its pool, and an ear its own. */
    private Color colour(Response response) {
        Ear ear = response.traits() == null ? null : response.traits().facet().ear();
        if (ear != null) {
            return Theme.colour(ear);
        }
        String shown = groups.leading().stream()
                .filter(pool -> pool.members().contains(response.condition()))
                .map(Response::condition)
                .findFirst()
                .orElse(response.condition());
        return Theme.colour(Math.max(0, leadingConditions.indexOf(shown)));
    }
}
