package wavefive.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of CSV and TSV files as spreadsheets save them, and of Excel workbooks. The header is the first row that holds a column which
 * the caller names; it settles the separator, and rows above it are titles.
 */
public final class Table {
    private static final int MAX_MEGABYTES = 16;
    private static final int ROWS_PER_MEGABYTE = 25_000;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A column under the name that the file gives it. */
    public record Column(int index, String name) {}

    /** @param number as a spreadsheet shows it, from 1 */
    public record Row(long number, List<String> cells) {
        /** Null for an empty cell and for BIDS's {@code n/a}. */
        public @Nullable String optional(@Nullable Column column) {
            String cell = literal(column);
            return cell == null || cell.equalsIgnoreCase("n/a") ? null : cell;
        }

        /** Null only for an empty cell. */
        public @Nullable String literal(@Nullable Column column) {
            return column == null
                            || column.index >= cells.size()
                            || cells.get(column.index).isEmpty()
                    ? null
                    : cells.get(column.index);
        }
    }

    private final Path file;
    private final char separator;
    private final List<String> header;
    private final List<Row> rows;
    private final Map<Column, String> decimalMarks = new HashMap<>();

    private final Map<List<String>, Optional<Column>> found = new HashMap<>();
    private final Set<Column> asked = new HashSet<>();

    private Table(Path file, char separator, List<String> header, List<Row> rows) {
        this.file = file;
        this.separator = separator;
        this.header = header;
        this.rows = rows;
    }

    /** @param keyColumn the names under which one column that the table must have may go */
    public static Table read(Path file, String... keyColumn) {
        return read(file, MAX_MEGABYTES, keyColumn);
    }

    /** For tables that a program wrote, which may be longer. */
    public static Table read(Path file, int maxMegabytes, String... keyColumn) {
        return read(file, maxMegabytes, maxMegabytes * ROWS_PER_MEGABYTE, keyColumn);
    }

    /** Refuses more rows than these before it parses any. */
    public static Table readUpTo(int maxRows, Path file, String... keyColumn) {
        return read(file, MAX_MEGABYTES, maxRows, keyColumn);
    }

    private static Table read(Path file, int maxMegabytes, int maxRows, String[] keyColumn) {
        List<String> keys = Arrays.stream(keyColumn).map(Table::key).toList();
        var search = new CellGrid.HeaderSearch(file, maxMegabytes, maxRows, cell -> keys.contains(key(cell)));
        CellGrid grid = (Workbook.isOne(file) ? Workbook.read(search) : DelimitedText.read(search))
                .orElseThrow(() -> noColumn(file, keyColumn, ""));
        List<String> header = grid.header().cells();
        for (Row row : grid.rows()) {
            if (row.cells.size() > header.size()) {
                throw new InputException(
                        file,
                        Text.format(
                                "row %d has %d cells, but the header has %d. Name every column, and put quotes "
                                        + "around text that holds the separator.",
                                row.number, row.cells.size(), header.size()));
            }
        }
        return new Table(file, grid.separator(), header, List.copyOf(grid.rows()));
    }

    /** Whether it is text with tabs between its cells. */
    public boolean isTabSeparated() {
        return separator == '\t';
    }

    /** The columns that hold something, and that nobody has asked for by name. */
    public List<Column> unreadColumns() {
        return columns().stream()
                .filter(column ->
                        !asked.contains(column) && rows.stream().anyMatch(row -> row.optional(column) != null))
                .toList();
    }

    /** The rows below the header that hold anything. */
    public List<Row> rows() {
        return rows;
    }

    /** The column with the first of these names that the table has, whatever its letter case and spacing. */
    public @Nullable Column optionalColumn(String... names) {
        return found.computeIfAbsent(List.of(names), unknown -> Optional.ofNullable(find(names)))
                .orElse(null);
    }

    private @Nullable Column find(String... names) {
        List<String> keys = header.stream().map(Table::key).toList();
        for (String name : names) {
            int index = keys.indexOf(key(name));
            if (index != keys.lastIndexOf(key(name))) {
                throw new InputException(file, "has two columns called \"" + name + "\". Rename or delete one.");
            }
            if (index >= 0) {
                var column = new Column(index, header.get(index));
                asked.add(column);
                return column;
            }
        }
        return null;
    }

    public Column column(String... names) {
        Column column = optionalColumn(names);
        if (column == null) {
            throw noColumn(file, names, " Its columns are: " + String.join(", ", header) + ".");
        }
        return column;
    }

    public String text(Row row, Column column) {
        String cell = row.optional(column);
        if (cell == null) {
            throw fault(row, column, "has no value. Fill it in.");
        }
        return cell;
    }

    /** Every column, also those without a name. */
    public List<Column> columns() {
        return IntStream.range(0, header.size())
                .mapToObj(i -> new Column(i, header.get(i)))
                .toList();
    }

    /** One number for each row. */
    public double[] numbers(Column column) {
        return rows.stream().mapToDouble(row -> number(row, column)).toArray();
    }

    /** The column as a whole tells whether 1,234 is a fraction; if it cannot, it is refused. */
    public double number(Row row, Column column) {
        String cell = text(row, column).replace('\u2212', '-');
        if (!NUMBER.matcher(cell).matches() || Double.isInfinite(Double.parseDouble(cell.replace(',', '.')))) {
            throw fault(row, column, "\"" + cell + "\" is not a number. Write it like 1234.5, with no unit.");
        }
        if (MAYBE_THOUSANDS.matcher(cell).matches()
                && decimalMarks.computeIfAbsent(column, this::decimalMarksOf).indexOf(cell.contains(",") ? ',' : '.')
                        < 0) {
            throw fault(
                    row,
                    column,
                    "\"" + cell + "\" may be a fraction or thousands. Add a 0 to the end of a fraction, "
                            + "or write thousands without a mark.");
        }
        return Double.parseDouble(cell.replace(',', '.'));
    }

    private String decimalMarksOf(Column column) {
        boolean comma = showsDecimalMark(column, ',');
        boolean point = showsDecimalMark(column, '.') || (!comma && separator != ';');
        return (comma ? "," : "") + (point ? "." : "");
    }

    public InputException fault(Row row, Column column, String causeAndRemedy) {
        return new InputException(file, "row " + row.number + ", column \"" + column.name + "\": " + causeAndRemedy);
    }

    private boolean showsDecimalMark(Column column, char mark) {
        return rows.stream()
                .map(row -> Objects.requireNonNullElse(row.optional(column), "").replace('\u2212', '-'))
                .anyMatch(cell -> cell.indexOf(mark) >= 0
                        && !MAYBE_THOUSANDS.matcher(cell).matches());
    }

    private static String key(String name) {
        // A Turkish spreadsheet capitalises i with a dot, and lowers I without one.
        return name.replace('İ', 'i').replace('ı', 'i').toLowerCase(Locale.ROOT).replaceAll("[\\h\\v_()\\[\\]-]", "");
    }

    private static InputException noColumn(Path file, String[] names, String detail) {
        return new InputException(
                file,
                "has no column called \"" + String.join("\" or \"", names) + "\"." + detail
                        + " Name it in the header row, with commas, semicolons or tabs between the columns.");
    }
}
