package wavefive.report.group;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.report.facts.FigureText;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.SavedSummary;
import wavefive.report.group.data.Study;
import wavefive.report.html.Figures.Figure;
import wavefive.report.html.Figures.Size;

/** The grand averages on the page. */
record AveragesView(List<Grid> grids, List<Stack> stacks, List<Card> cards, List<Card> members) {
    record Card(String name, String regressor, @Nullable Figure figure, String waveV, String snr, String present) {}

    record Grid(String title, String detail, int columns, List<Cell> cells) {}

    record Cell(String ear, int row, int column, Card card) {}

    record Stack(
            String title,
            String detail,
            Figure figure,
            @Nullable Figure curve,
            List<Card> levels) {}

    static AveragesView of(Study study, StudyLayout layout, StudyPlots plots) {
        return new AveragesView(
                layout.grids().stream().map(panel -> grid(study, panel, plots)).toList(),
                layout.series().stream()
                        .map(panel -> stack(study, panel, plots))
                        .toList(),
                cards(study, layout.plain(), plots, StudyPlots.LARGE),
                cards(study, layout.members(), plots, StudyPlots.SMALL));
    }

    private static List<Card> cards(Study study, List<StudyLayout.Panel> panels, StudyPlots plots, Size size) {
        return panels.stream()
                .flatMap(panel -> panel.keys().stream()
                        .map(responseName -> card(
                                study,
                                responseName,
                                responseName.condition(),
                                plots.average(responseName, panel.keys(), size))))
                .toList();
    }

    private static Card card(Study study, ResponseName responseName, String name, @Nullable Figure figure) {
        List<List<SavedSummary.SavedResponse>> findings = study.listeners().stream()
                .map(one -> one.findings(responseName))
                .filter(own -> !own.isEmpty())
                .toList();
        long present = findings.stream()
                .filter(own -> own.stream().allMatch(SavedSummary.SavedResponse::isPresent))
                .count();
        return new Card(
                name,
                responseName.regressorLabel(),
                figure,
                StudyText.mean(study, responseName, Metric.WAVE_V),
                StudyText.mean(study, responseName, Metric.SNR),
                FigureText.outOf((int) present, findings.size()));
    }

    /** The right ear first, as in an audiogram. Two ears with one band stand side by side. */
    private static Grid grid(Study study, StudyLayout.Panel panel, StudyPlots plots) {
        List<Double> bands = panel.keys().stream()
                .map(responseName -> StudyLayout.bandHz(study, responseName))
                .distinct()
                .toList();
        List<String> ears = panel.keys().stream()
                .map(responseName -> study.example(responseName).ear())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        int columns = bands.size() == 1 ? ears.size() : bands.size();
        List<Cell> cells = new ArrayList<>();
        for (ResponseName responseName : panel.keys()) {
            double bandHz = StudyLayout.bandHz(study, responseName);
            String ear = study.example(responseName).ear();
            String name = ((bandHz == 0 ? "" : Text.format("%.0f Hz ", bandHz)) + ear).strip();
            Card card = card(
                    study,
                    responseName,
                    name,
                    plots.average(responseName, panel.keys(), columns > 3 ? StudyPlots.SMALL : StudyPlots.LARGE));
            cells.add(
                    bands.size() == 1
                            ? new Cell(ear, 1, 1 + ears.indexOf(ear), card)
                            : new Cell(ear, 1 + ears.indexOf(ear), 1 + bands.indexOf(bandHz), card));
        }
        return new Grid(panel.title(), panel.keys().get(0).regressorLabel(), columns, cells);
    }

    private static Stack stack(Study study, StudyLayout.Panel panel, StudyPlots plots) {
        List<ResponseName> rising = new ArrayList<>(panel.keys());
        Collections.reverse(rising);
        ResponseName first = panel.keys().get(0);
        return new Stack(
                panel.title(),
                first.regressorLabel() + " · levels in "
                        + StudyLayout.place(study, first).levelUnit(),
                plots.stack(panel),
                plots.across(rising, plots::level, Metric.WAVE_V, false, new Size(380, 330)),
                panel.keys().stream()
                        .map(responseName -> card(study, responseName, plots.level(responseName), null))
                        .toList());
    }
}
