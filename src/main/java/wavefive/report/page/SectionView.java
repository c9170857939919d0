package wavefive.report.page;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.chart.PlotCharts;
import wavefive.io.Text;
import wavefive.report.html.Figures;
import wavefive.report.html.Figures.Size;

/** A further analysis as {@code section.html} shows it. */
public record SectionView(
        String title,
        String method,
        boolean empty,
        List<String> findings,
        List<Drawn> plots,
        List<Shown> tables,
        List<Link> files,
        boolean folded) {
    private static final int WIDTH = 440;
    private static final int HEIGHT = 290;
    private static final int MOST_ROWS = 60;

    public record Drawn(String title, Figures.Figure figure) {}

    public record Shown(String title, List<Cell> header, List<Row> rows, int rowsLeft, boolean cut) {}

    public record Row(List<Cell> cells) {}

    public record Cell(String text, boolean number) {}

    public record Link(String title, String path) {}

    /** @param pathOf where each table was written, from the page's folder */
    public static SectionView of(Section section, Figures figures, Function<ResultTable, String> pathOf) {
        return new SectionView(
                section.title(),
                section.method(),
                section.isEmpty(),
                section.findings(),
                section.plots().stream()
                        .map(plot -> new Drawn(plot.title(), figure(plot, section, figures)))
                        .toList(),
                section.tables().stream()
                        .filter(table -> table.isShown() && !table.rows().isEmpty())
                        .map(SectionView::shown)
                        .toList(),
                section.tables().stream()
                        .map(table -> new Link(table.title(), pathOf.apply(table)))
                        .toList(),
                false);
    }

    /** With only its findings in view. */
    SectionView asFolded() {
        return new SectionView(
                title, method, empty, findings, plots, tables, files, !plots.isEmpty() || !tables.isEmpty());
    }

    private static Figures.Figure figure(Plot plot, Section section, Figures figures) {
        int height = HEIGHT;
        if (plot instanceof Plot.Bars bars) {
            long groups = bars.bars().stream().map(Plot.Bar::group).distinct().count();
            height = (int) Math.min(800, 100 + 10 * groups + 11L * bars.bars().size());
        } else if (plot instanceof Plot.HeatMap map) {
            height = Math.max(HEIGHT, 70 + 15 * Math.min(40, map.rows().size()));
        } else if (plot instanceof Plot.Audiogram) {
            height = WIDTH;
        }
        return figures.of(PlotCharts.of(plot), new Size(WIDTH, height), plot.title(), section.title());
    }

    private static Shown shown(ResultTable table) {
        List<Cell> header = IntStream.range(0, table.columns().size())
                .mapToObj(column -> new Cell(
                        heading(table.columns().get(column)),
                        table.rows().stream().noneMatch(row -> row.get(column) instanceof String)))
                .toList();
        List<Row> rows = table.rows().stream()
                .limit(MOST_ROWS)
                .map(row -> new Row(IntStream.range(0, row.size())
                        .mapToObj(column -> new Cell(text(row.get(column)), header.get(column).number))
                        .toList()))
                .toList();
        int left = table.rows().size() - rows.size();
        return new Shown(table.title(), header, rows, left, left > 0);
    }

    /** {@code peak_lag_ms} reads "Peak lag (ms)", and {@code r} stays as it is. */
    private static String heading(String column) {
        String words = column.replaceAll("_(ms|s|min)$", " ($1)")
                .replaceAll("_hz$", " (Hz)")
                .replaceAll("_db$", " (dB)")
                .replaceAll("_uv$", " (µV)")
                .replace('_', ' ')
                .replaceAll("\\bsnr\\b", "SNR")
                .replaceAll("\\bsem\\b", "SEM")
                .replaceAll("\\bgfp\\b", "GFP")
                .replaceAll("\\bdb\\b", "dB")
                .replaceAll("\\bhz\\b", "Hz");
        return words.matches("\\S{2,}.*") ? Character.toUpperCase(words.charAt(0)) + words.substring(1) : words;
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            double value = ((Number) cell).doubleValue();
            return Double.isFinite(value) ? Text.significant(value, Math.abs(value) < 1000 ? 3 : 6) : "–";
        }
        return cell == null ? "–" : cell instanceof Boolean yes ? (yes ? "yes" : "no") : cell.toString();
    }
}
