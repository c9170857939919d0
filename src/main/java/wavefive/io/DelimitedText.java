package wavefive.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits CSV and TSV text into cells. The header settles the separator. */
final class DelimitedText {
    private static final int MAX_LINE_CHARACTERS = 100_000;
    private static final String SEPARATORS = "\t;,|";
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ ,;\t]*\n");
    private static final Pattern EMPTY_LINE = Pattern.compile("[\\h\"" + SEPARATORS + "]*+");

    /** @param whole false if a quotation mark out of place ended the reading */
    private record Parsed(List<Table.Row> rows, long lastNumber, boolean whole) {}

    private DelimitedText() {}

    static Optional<CellGrid> read(CellGrid.HeaderSearch search) {
        String text = TextFile.read(search.file(), search.maxMegabytes());
        // A cell takes far more memory than its text, so the size of the file alone is no limit.
        if (text.lines().anyMatch(line -> line.length() > MAX_LINE_CHARACTERS)) {
            throw new InputException(
                    search.file(),
                    "has a line over the limit of " + MAX_LINE_CHARACTERS + " characters. Is it the right file?");
        }
        // Spreadsheets can save a million empty rows, which cost nothing.
        search.requireFew(
                text.lines().filter(line -> !EMPTY_LINE.matcher(line).matches()).count());
        String separators = SEPARATORS;
        Matcher declared = SEPARATOR_LINE.matcher(text);
        if (declared.lookingAt()) {
            separators = declared.group(1).replace("\"", ",");
            text = text.substring(declared.end());
        }
        Table.Row header = null;
        char separator = ',';
        for (int i = 0; i < separators.length(); i++) {
            char candidate = separators.charAt(i);
            Table.Row found = search.headerAmong(parse(text, candidate, CellGrid.MAX_TITLE_ROWS + 1).rows)
                    .orElse(null);
            if (found != null
                    && (header == null || found.cells().size() > header.cells().size())) {
                header = found;
                separator = candidate;
            }
        }
        return header == null
                ? Optional.empty()
                : Optional.of(CellGrid.below(header, separator, rows(search.file(), text, separator, header)));
    }

    /** Programs that write tabs mostly take a quotation mark for plain text, as in a column of spoken words. */
    private static List<Table.Row> rows(Path file, String text, char separator, Table.Row header) {
        Parsed parsed = parse(text, separator, Long.MAX_VALUE);
        Optional<Table.Row> merged = parsed.rows.stream()
                .filter(row -> row.cells().stream().anyMatch(cell -> holdsRows(cell, separator, header)))
                .findFirst();
        if (parsed.whole && merged.isEmpty()) {
            return parsed.rows;
        }
        if (separator != '\t') {
            throw new InputException(
                    file,
                    "row " + merged.map(Table.Row::number).orElse(parsed.lastNumber + 1)
                            + " has a quotation mark out of place. Close or remove it.");
        }
        List<Table.Row> rows = new ArrayList<>();
        text.lines().forEach(line -> {
            Parsed alone = line.contains("\"") ? parse(line, separator, 1) : new Parsed(List.of(), 0, false);
            rows.add(
                    alone.rows.isEmpty()
                            ? CellGrid.row(rows.size() + 1L, Stream.of(line.split("\t")))
                            : new Table.Row(rows.size() + 1L, alone.rows.get(0).cells()));
        });
        return rows;
    }

    /** Two stray quotation marks make one cell of all between them, and that has a row's worth of separators for each line end. */
    private static boolean holdsRows(String cell, char separator, Table.Row header) {
        return cell.indexOf('\n') >= 0
                && cell.chars().filter(c -> c == separator).count()
                        >= Math.max(
                                1,
                                cell.chars().filter(c -> c == '\n').count()
                                        * (separator == '\t'
                                                ? 0
                                                : header.cells().size() - 1));
    }

    private static Parsed parse(String text, char separator, long mostRows) {
        List<Table.Row> rows = new ArrayList<>();
        long last = 0;
        try (CSVParser parser = parser(text, separator)) {
            for (Iterator<CSVRecord> records = parser.iterator(); last < mostRows && records.hasNext(); ) {
                Table.Row row = CellGrid.row(++last, records.next().stream());
                if (!row.cells().isEmpty()) {
                    rows.add(row);
                }
            }
            return new Parsed(rows, last, true);
        } catch (IOException | UncheckedIOException e) {
            return new Parsed(rows, last, false);
        }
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
}
