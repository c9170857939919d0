package wavefive.report.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.report.facts.FigureText;
import wavefive.report.group.StudyPage.Tile;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.Study;

/** The paired tests on the page, and the means of the further analyses. */
record TestsView(List<Panel> panels, List<Row> rows, List<Further> further) {
    private static final int PANELS_OPEN = 3;
    private static final double ALPHA = 0.05;

    record Panel(String title, String shared, boolean open, List<StudyPlots.Swatch> legend, List<Tile> tiles) {}

    record Row(String measure, String pair, String shared, int n, String difference, List<Cell> cells) {}

    record Cell(String text, boolean significant) {}

    record Further(String measure, String condition, String regressor, String mean) {}

    static TestsView of(Study study, List<Contrast> contrasts, StudyPlots plots) {
        Map<ComparedPair, List<Contrast>> byPair = contrasts.stream()
                .collect(Collectors.groupingBy(one -> one.values().pair(), LinkedHashMap::new, Collectors.toList()));
        List<Panel> panels = new ArrayList<>();
        byPair.forEach((pair, own) -> panels.add(panel(study, pair, own, plots, panels.size() < PANELS_OPEN)));
        return new TestsView(
                panels,
                contrasts.stream().map(TestsView::row).toList(),
                study.keys().stream()
                        .flatMap(responseName -> study.measures(responseName).stream()
                                .filter(Metric::isFurther)
                                .map(measure -> new Further(
                                        measure.label(),
                                        responseName.condition(),
                                        responseName.regressor(),
                                        StudyText.mean(study, responseName, measure))))
                        .toList());
    }

    private static Panel panel(
            Study study, ComparedPair pair, List<Contrast> contrasts, StudyPlots plots, boolean open) {
        List<ResponseName> keys = List.of(pair.first(), pair.second());
        List<Tile> tiles = new ArrayList<>();
        if (!pair.isOfRegressors() && study.responses().containsAll(keys)) {
            tiles.add(new Tile("Grand averages", plots.overlay(pair), "Mean ± SEM"));
        }
        for (Contrast contrast : contrasts) {
            Metric measure = contrast.values().measure();
            // The earlier waves stay in the table: few listeners have them.
            if (measure.kind() == Metric.Kind.QUALITY || measure.id().endsWith("_V")) {
                Contrast.P p = contrast.tP();
                tiles.add(new Tile(
                        measure.label(),
                        plots.across(keys, pair::name, measure, true, StudyPlots.SMALL),
                        "Δ " + difference(contrast)
                                + (p == null ? "" : " (95% CI) · Holm p " + StudyText.p(p.holm()))));
            }
        }
        return new Panel(
                pair.title(),
                pair.shared(),
                open,
                StudyPlots.legend(keys.stream().map(pair::name).toList()),
                tiles);
    }

    private static Row row(Contrast contrast) {
        Contrast.Values values = contrast.values();
        List<Cell> cells = new ArrayList<>();
        cells.add(new Cell(
                FigureText.figure(contrast.t() == null ? null : contrast.t().t(), 2, ""), false));
        cells.addAll(cells(contrast.tP()));
        cells.add(new Cell(
                FigureText.figure(
                        contrast.wilcoxon() == null ? null : contrast.wilcoxon().statistic(), 1, ""),
                false));
        cells.addAll(cells(contrast.wilcoxonP()));
        return new Row(
                values.measure().label(),
                values.pair().title(),
                values.pair().shared(),
                values.n(),
                difference(contrast),
                cells);
    }

    private static String difference(Contrast contrast) {
        return StudyText.within(
                contrast.values().meanDifference(),
                contrast.t() == null ? null : contrast.t().margin(),
                contrast.values().measure());
    }

    private static List<Cell> cells(Contrast.@Nullable P p) {
        var none = new Cell(FigureText.NO_FIGURE, false);
        return p == null
                ? List.of(none, none, none)
                : List.of(
                        new Cell(StudyText.p(p.plain()), false),
                        new Cell(StudyText.p(p.holm()), p.holm() <= ALPHA),
                        new Cell(StudyText.p(p.fdr()), p.fdr() <= ALPHA));
    }
}
