package wavefive.report.bids;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.TableWriter;

/** Tables as BIDS tools read them: one line a row, and no empty cell. */
final class Tsv {
    private Tsv() {}

    static TableWriter of(List<String> columns, List<? extends Map<String, ?>> rows) {
        TableWriter table = TableWriter.tsv(columns.toArray(String[]::new));
        for (Map<String, ?> row : rows) {
            @Nullable Object[] cells = new Object[columns.size()];
            for (int i = 0; i < cells.length; i++) {
                Object cell = row.get(columns.get(i));
                cells[i] = cell instanceof String text
                        ? (text.isBlank() ? null : text.replaceAll("[\\v\\p{Cc}]+", " "))
                        : cell;
            }
            table.row(cells);
        }
        return table;
    }

    static String oneLine(String text) {
        return text.replaceAll("[\\h\\v\\p{Cc}]+", " ").strip();
    }
}
