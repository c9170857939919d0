package wavefive.io;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * Builds a CSV or TSV file. A CSV file is also for spreadsheets, so text that one would run as a formula gets a leading
 * apostrophe, which {@link Table} takes off again. A TSV file is for programs, and holds every text as it is.
 */
public final class TableWriter {
    /** Apostrophes count too, so that text which already looks guarded is read back as it was. */
    static final Pattern FORMULA = Pattern.compile("['\\s]*[=+\\-@]");

    /** Such as "-5" or "+3 dB SNR", which no spreadsheet can run. */
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d++(\\.\\d++)?( [\\p{L}\\d .%]++)?");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\"\r\n]");
    private static final CSVFormat QUOTED =
            CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();

    private final String separator;
    private final String missing;
    private final int columns;
    private final StringBuilder text = new StringBuilder();
    /** Long tables repeat a few labels. */
    private final Map<String, String> texts = new HashMap<>();

    private TableWriter(String separator, String missing, String[] header) {
        this.separator = separator;
        this.missing = missing;
        this.columns = header.length;
        row(Arrays.copyOf(header, header.length, Object[].class));
    }

    /** Commas; a missing value is an empty cell. */
    public static TableWriter csv(String... header) {
        return new TableWriter(",", "", header);
    }

    /** Tabs; a missing value is {@code n/a}, as BIDS asks. */
    public static TableWriter tsv(String... header) {
        return new TableWriter("\t", "n/a", header);
    }

    /** Numbers are written in full, with a point and no exponent. Null and numbers that are not finite are missing. */
    public TableWriter row(@Nullable Object... cells) {
        if (cells.length != columns) {
            throw new IllegalArgumentException(cells.length + " cells for " + columns + " columns");
        }
        StringJoiner line = new StringJoiner(separator, "", "\n");
        for (Object cell : cells) {
            line.add(
                    cell == null
                            ? missing
                            : cell instanceof Number n
                                    ? number(n)
                                    : texts.computeIfAbsent(cell.toString(), this::guarded));
        }
        text.append(line);
        return this;
    }

    public String text() {
        return text.toString();
    }

    public void write(Path file) {
        SafeFiles.writeText(file, text());
    }

    private String number(Number value) {
        if (!Double.isFinite(value.doubleValue())) {
            return missing;
        }
        String digits = value.toString();
        // Only an exponent or a last zero needs the slow way.
        return digits.indexOf('E') < 0 && !digits.endsWith("0")
                ? digits
                : new BigDecimal(digits).stripTrailingZeros().toPlainString();
    }

    private String guarded(String given) {
        // Most readers take a file with a zero byte for a binary one.
        String cell = given.replace('\0', '\uFFFD');
        if (separator.equals("\t")) {
            return cell.startsWith("\"") || cell.matches("(?s).*[\t\r\n].*") ? QUOTED.format(cell) : cell;
        }
        String safe = FORMULA.matcher(cell).lookingAt()
                        && !SIGNED_NUMBER.matcher(cell).matches()
                ? "'" + cell
                : cell;
        // Spreadsheets in many locales split a CSV file at semicolons, which would start a new, unguarded cell.
        boolean splits = safe.contains(separator) || safe.contains(";") || safe.contains("\t");
        return splits || NEEDS_QUOTES.matcher(safe).find() ? QUOTED.format(safe) : safe;
    }
}
