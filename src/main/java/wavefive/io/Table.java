package wavefive.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of CSV and TSV files as spreadsheets save them. The header is the first row that holds a column which
 * the caller names; it settles the separator, and rows above it are titles.
 */
public final class Table {
    private static final int MAX_MEGABYTES = 16;
    private static final int ROWS_PER_MEGABYTE = 25_000;
    private static final int MAX_LINE_CHARACTERS = 100_000;
    private static final int MAX_TITLE_ROWS = 50;
    private static final String SEPARATORS = "\t;,|";
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ ,;\t]*\n");
    private static final Pattern EDGE_SPACE = Pattern.compile("^[\\h\\v\u200B]++|(?<![\\h\\v\u200B])[\\h\\v\u200B]++$");
    private static final Pattern EMPTY_LINE = Pattern.compile("[\\h\"" + SEPARATORS + "]*+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A column under the name that the file gives it. */
    public record Column(int index, String name) {}

    /** @param number as a spreadsheet shows it, from 1 */
    public record Row(long number, List<String> cells) {
        /** Null for an empty cell and for BIDS's {@code n/a}. */
        public @Nullable String optional(@Nullable Column column) {
            String cell = column != null && column.index < cells.size() ? cells.get(column.index) : "";
            return cell.isEmpty() || cell.equalsIgnoreCase("n/a") ? null : cell;
        }
    }

    private final Path file;
    private final char separator;
    private final List<String> header;
    private final List<Row> rows;
    private final Map<Column, String> decimalMarks = new HashMap<>();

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
        String text = TextFile.read(file, maxMegabytes);
        requireModest(file, text, maxMegabytes * ROWS_PER_MEGABYTE);
        String separators = SEPARATORS;
        Matcher declared = SEPARATOR_LINE.matcher(text);
        if (declared.lookingAt()) {
            separators = declared.group(1).replace("\"", ",");
            text = text.substring(declared.end());
        }
        Row header = null;
        char separator = ',';
        for (int i = 0; i < separators.length(); i++) {
            char candidate = separators.charAt(i);
            Row found = findHeader(text, candidate, keyColumn);
            if (found != null && (header == null || found.cells.size() > header.cells.size())) {
                header = found;
                separator = candidate;
            }
        }
        if (header == null) {
            throw noColumn(file, keyColumn, "");
        }
        return new Table(file, separator, header.cells, rowsBelow(header, file, text, separator));
    }

    /** The rows below the header that hold anything. */
    public List<Row> rows() {
        return rows;
    }

    /** The column with the first of these names that the table has, whatever its letter case and spacing. */
    public @Nullable Column optionalColumn(String... names) {
        List<String> keys = header.stream().map(Table::key).toList();
        for (String name : names) {
            int index = keys.indexOf(key(name));
            if (index != keys.lastIndexOf(key(name))) {
                throw new InputException(file, "has two columns called \"" + name + "\". Rename or delete one.");
            }
            if (index >= 0) {
                return new Column(index, header.get(index));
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

    /** A cell takes far more memory than its text, so the size of the file alone is no limit. */
    private static void requireModest(Path file, String text, int maxRows) {
        if (text.lines().anyMatch(line -> line.length() > MAX_LINE_CHARACTERS)) {
            throw new InputException(
                    file, "has a line over the limit of " + MAX_LINE_CHARACTERS + " characters. Is it the right file?");
        }
        // Spreadsheets can save a million empty rows, which cost nothing.
        if (text.lines().filter(line -> !EMPTY_LINE.matcher(line).matches()).count() > maxRows) {
            throw new InputException(file, "is over the limit of " + maxRows + " rows. Is it the right file?");
        }
    }

    /** The widest of the first rows that name the key column, since a title may be that very word. */
    private static @Nullable Row findHeader(String text, char separator, String[] keyColumn) {
        List<String> keys = Arrays.stream(keyColumn).map(Table::key).toList();
        Row header = null;
        try (CSVParser parser = parser(text, separator)) {
            for (CSVRecord record : parser) {
                Row row = row(record);
                if (row.cells.stream().map(Table::key).anyMatch(keys::contains)) {
                    if (row.cells.size() > 1) {
                        return row;
                    }
                    header = header == null ? row : header;
                }
                if (row.number > MAX_TITLE_ROWS) {
                    break;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // Quotes that make no sense with this separator: what was found above them stands.
            return header;
        }
        return header;
    }

    private static List<Row> rowsBelow(Row header, Path file, String text, char separator) {
        List<Row> rows = new ArrayList<>();
        long last = 0;
        try (CSVParser parser = parser(text, separator)) {
            for (CSVRecord record : parser) {
                Row row = row(record);
                last = row.number;
                if (row.number <= header.number || row.cells.isEmpty()) {
                    continue;
                }
                if (row.cells.size() > header.cells.size()) {
                    throw new InputException(
                            file,
                            Text.format(
                                    "row %d has %d cells, but the header has %d. Name every column, and put quotes "
                                            + "around text that holds the separator.",
                                    row.number, row.cells.size(), header.cells.size()));
                }
                rows.add(row);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    file + ": row " + (last + 1) + " has a quotation mark out of place. Close or remove it.", e);
        }
        return List.copyOf(rows);
    }

    private static CSVParser parser(String text, char separator) throws IOException {
        return CSVParser.parse(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreEmptyLines(false)
                        .setIgnoreSurroundingSpaces(true)
                        .get());
    }

    private static Row row(CSVRecord record) {
        List<String> cells = record.stream().map(Table::plain).toList();
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return new Row(record.getRecordNumber(), cells.subList(0, size));
    }

    private static String plain(String cell) {
        String bare = EDGE_SPACE.matcher(cell).replaceAll("");
        return bare.startsWith("'") && TableWriter.FORMULA.matcher(bare).lookingAt() ? bare.substring(1) : bare;
    }

    private static String key(String name) {
        // A Turkish spreadsheet capitalises i with a dot, and lowers I without one.
        return name.replace('İ', 'i').replace('ı', 'i').toLowerCase(Locale.ROOT).replaceAll("[\\h\\v_-]", "");
    }

    private static InputException noColumn(Path file, String[] names, String detail) {
        return new InputException(
                file,
                "has no column called \"" + String.join("\" or \"", names) + "\"." + detail
                        + " Name it in the header row, with commas, semicolons or tabs between the columns.");
    }
}
