package wavefive.report.page;

import java.awt.Color;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.chart.AmplitudeScale;
import wavefive.chart.ResponseCharts;
import wavefive.chart.SeriesCharts;
import wavefive.chart.Theme;
import wavefive.io.Text;
import wavefive.report.facts.FigureText;
import wavefive.report.html.Figures;
import wavefive.report.html.Figures.Figure;
import wavefive.report.html.Figures.Size;
import wavefive.stimulus.Facet;

/** Lays out the responses that are read together: bands and ears in a grid, and levels in a stack. */
final class Panels {
    private static final Size CELL = new Size(250, 185);
    private static final Size WIDE_CELL = new Size(520, 300);
    private static final Size CURVE = new Size(400, 260);
    private static final Size STACK = new Size(620, 480);

    /** The least room for one level of a long series. */
    private static final int LEVEL_HEIGHT = 48;

    record Grid(String title, String detail, int columns, List<Cell> cells) {}

    record Cell(String label, String ear, int row, int column, boolean present, Card card) {}

    record Stack(
            String title,
            String detail,
            String lowest,
            String remark,
            Figure figure,
            @Nullable Figure curve,
            List<StackRow> levels) {}

    record StackRow(String level, Card card) {}

    private Panels() {}

    static Grid grid(BandGrid grid, AmplitudeScale unit, boolean ofSweeps, Figures figures) {
        AmplitudeScale scale = AmplitudeScale.covering(grid.responses()).inUnitOf(unit);
        Response first = grid.responses().get(0);
        String detail = String.join(
                        " · ",
                        level(grid.whole().levelDb(), grid.whole().levelUnit()),
                        first.regressor().label(),
                        FigureText.recorded(first, ofSweeps))
                + (first.fakeTrains() == 0
                        ? ""
                        : " · common component of " + Text.count(first.fakeTrains(), "fake train") + " subtracted");
        List<Cell> cells = grid.cells().stream()
                .map(cell -> {
                    Facet facet = cell.facet();
                    Response response = cell.response();
                    var chart = ResponseCharts.waveform(new ResponseCharts.Trace(response, colour(facet)), scale);
                    Figure figure = figures.of(
                            chart,
                            grid.columns() > 2 ? CELL : WIDE_CELL,
                            response.condition(),
                            response.verdict().id());
                    String ear = facet.ear() == null ? "" : facet.ear().word();
                    String band = facet.bandHz() == null ? "" : Text.format("%.0f Hz", facet.bandHz());
                    return new Cell(
                            (band + " " + ear).strip(),
                            ear,
                            cell.row(),
                            cell.column(),
                            response.verdict() instanceof Verdict.Present,
                            Card.of(response, scale, ofSweeps, figure));
                })
                .toList();
        return new Grid(grid.whole().facet().condition(), detail, grid.columns(), cells);
    }

    static Stack stack(LevelSeries series, boolean ofSweeps, Figures figures) {
        AmplitudeScale scale = AmplitudeScale.covering(series.responses());
        String title = series.name();
        String detail = series.regressor().label() + " · levels in " + series.levelUnit() + filters(series);
        Color colour = colour(series.facet());
        return new Stack(
                title,
                detail,
                series.lowestPresent()
                        .map(step -> level(step.levelDb(), series.levelUnit()))
                        .orElse("none"),
                remark(series),
                figures.of(
                        SeriesCharts.stack(series, colour),
                        new Size(
                                STACK.width(),
                                Math.max(
                                        STACK.height(),
                                        LEVEL_HEIGHT * series.steps().size())),
                        title,
                        detail),
                SeriesCharts.latencies(series, colour)
                        .map(chart -> figures.of(chart, CURVE, title, "wave V against level"))
                        .orElse(null),
                series.steps().stream()
                        .map(step -> new StackRow(
                                level(step.levelDb(), "dB"), Card.of(step.response(), scale, ofSweeps, null)))
                        .toList());
    }

    /** Nothing if all levels have the same filter, which the page's caption names. */
    private static String filters(LevelSeries series) {
        FilterBand loudest = series.responses().get(0).filter();
        return series.steps().stream()
                .filter(step -> !step.response().filter().equals(loudest))
                .findFirst()
                .map(step -> " · from " + level(step.levelDb(), "dB") + " down the filter is "
                        + step.response().filter().label())
                .orElse("");
    }

    /** How far the lowest level can be taken for a threshold. */
    private static String remark(LevelSeries series) {
        Optional<LevelSeries.Step> lowest = series.lowestPresent();
        if (lowest.isEmpty()) {
            return "No level gave a response.";
        }
        List<LevelSeries.Step> steps = series.steps();
        int index = steps.indexOf(lowest.get());
        String gaps = steps.subList(0, index).stream()
                .filter(step -> !step.isPresent())
                .map(step -> level(step.levelDb(), "dB"))
                .collect(Collectors.joining(", "));
        if (!gaps.isEmpty()) {
            return "Doubtful: no response was found at " + gaps + ", which is louder.";
        }
        if (index == steps.size() - 1) {
            return "No softer level was recorded, so the threshold may be lower.";
        }
        LevelSeries.Step next = steps.get(index + 1);
        return "At " + level(next.levelDb(), "dB") + " the verdict is "
                + next.response().verdict().id() + ".";
    }

    private static String level(double decibels, String unit) {
        return Text.number(decibels) + " " + unit;
    }

    private static Color colour(Facet facet) {
        return facet.ear() == null ? Theme.colour(0) : Theme.colour(facet.ear());
    }
}
