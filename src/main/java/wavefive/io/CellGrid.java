package wavefive.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The cells of a table, whatever kind of file they came from.
 *
 * @param separator 0 for a workbook
 * @param rows those below the header that hold anything
 */
record CellGrid(char separator, Table.Row header, List<Table.Row> rows) {
    static final int MAX_TITLE_ROWS = 50;
    private static final Pattern EDGE_SPACE = Pattern.compile("^[\\h\\v\u200B]++|(?<![\\h\\v\u200B])[\\h\\v\u200B]++$");

    /** @param isKey tells a cell of the header */
    record HeaderSearch(Path file, int maxMegabytes, int maxRows, Predicate<String> isKey) {
        /** The first wide row that names the key column, since a title may be that very word. */
        Optional<Table.Row> headerAmong(List<Table.Row> rows) {
            List<Table.Row> naming = rows.stream()
                    .takeWhile(row -> row.number() <= MAX_TITLE_ROWS + 1)
                    .filter(row -> row.cells().stream().anyMatch(isKey))
                    .toList();
            return naming.stream()
                    .filter(row -> row.cells().size() > 1)
                    .findFirst()
                    .or(() -> naming.stream().findFirst());
        }

        void requireFew(long filledRows) {
            if (filledRows > maxRows + MAX_TITLE_ROWS + 1) {
                throw new InputException(file, "is over the limit of " + maxRows + " rows. Is it the right file?");
            }
        }
    }

    static CellGrid below(Table.Row header, char separator, List<Table.Row> all) {
        return new CellGrid(
                separator,
                header,
                all.stream()
                        .filter(row ->
                                row.number() > header.number() && !row.cells().isEmpty())
                        .toList());
    }

    /** Without the spaces around each cell, a guard against formulas, and the empty cells at the end. */
    static Table.Row row(long number, Stream<String> written) {
        List<String> cells = written.map(CellGrid::plain).toList();
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return new Table.Row(number, cells.subList(0, size));
    }

    private static String plain(String cell) {
        String bare = EDGE_SPACE.matcher(cell).replaceAll("");
        return bare.startsWith("'") && TableWriter.FORMULA.matcher(bare).lookingAt() ? bare.substring(1) : bare;
    }
}
