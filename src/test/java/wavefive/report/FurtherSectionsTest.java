package wavefive.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.io.Progress;

class FurtherSectionsTest {
    private static final String NAME = "=<b>x";

    @TempDir
    Path folder;

    @Test
    void everyKindOfPlotIsDrawnAndUsersTextStaysText() throws IOException {
        double[] x = {1, 2, 4};
        Plot.Axis axis = Plot.Axis.log(NAME);
        List<Plot> plots = List.of(
                new Plot.Lines(
                        NAME,
                        axis,
                        Plot.Axis.linear("r"),
                        List.of(Plot.Line.of(NAME, 1, x, x).within(new double[3], new double[] {2, 3, 5})),
                        List.of(new Plot.Shading(1.5, 2))),
                new Plot.Lines("Empty", axis, axis, List.of()),
                new Plot.Bars(NAME, "r", List.of(new Plot.Bar(NAME, NAME, -0.1, 0.02))),
                new Plot.HeatMap(NAME, "Hz", x, List.of(NAME, "b"), "z", new double[][] {x, {-1, 0, -3}}));

        String page = Files.readString(write(new Section(NAME, NAME, List.of(NAME), List.of(table()), plots)));

        assertThat(page).doesNotContain("<b>x", "a fault in WaveFive").contains(">−0.123<", ">Lag (ms)<");
        assertThat(page).as("the theme's colours, not the library's red").doesNotContain("rgb(255,85,85)");
        assertThat(page.split("<svg", -1)).hasSize(plots.size() + 1);
        assertThat(folder.resolve("further/t.csv")).hasContent("condition,lag_ms,r\n'=<b>x,-0.123456,");
    }

    @Test
    void abbreviationsKeepTheirCapitalsAndAnEmptyTableIsOnlyLinked() throws IOException {
        List<ResultTable> tables = List.of(
                ResultTable.shown("full", "Peaks", "gfp", "noise_gfp").row(1.0, 2.0),
                ResultTable.shown("empty", "Spans", "from_ms"));

        assertThat(write(new Section("a", "", List.of(), tables, List.of())))
                .content()
                .contains(">GFP<", ">Noise GFP<", "further/empty.csv")
                .doesNotContain("From (ms)");
    }

    @Test
    void aPlotThatCannotBeDrawnCostsOnlyThePlots() throws IOException {
        var broken = new Plot.HeatMap("a", "b", new double[] {1}, List.of("row"), "c", new double[0][]);

        assertThat(write(new Section("a", "", List.of(), List.of(table()), List.of(broken))))
                .content()
                .contains("The plots are missing", "further/t.csv");
    }

    @Test
    void tablesOfOneNameAreBothKeptAndOnlyOutdatedOnesAreRemoved() throws IOException {
        write(new Section("a", "", List.of(), List.of(table(), table()), List.of()));
        assertThat(folder.resolve("further/t-2.csv")).exists();
        Files.writeString(folder.resolve("further/mine.csv"), "kept");

        write(Section.without("a", "Not computed."));

        assertThat(folder.resolve("further").toFile().list()).containsExactly("mine.csv");
    }

    private static ResultTable table() {
        return ResultTable.shown("t", NAME, "condition", "lag_ms", "r").row(NAME, -0.123456, null);
    }

    private Path write(Section section) {
        return Reports.write(folder, MadeUp.facts("Study", true), null, List.of(section), Progress.SILENT);
    }
}
