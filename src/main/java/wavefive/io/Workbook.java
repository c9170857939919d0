package wavefive.io;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the one sheet of an Excel workbook that holds the table. */
final class Workbook {
    /** A sheet's XML is some ten times as long as the same cells in CSV. */
    private static final int UNPACKED_TO_PACKED = 16;

    private static final int MAX_COLUMNS = 2000;
    private static final MathContext EXCEL_DIGITS = new MathContext(15);
    private static final Pattern LITERAL_PARTS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|(?i:general)");

    private Workbook() {}

    static boolean isOne(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = HexFormat.of().formatHex(in.readNBytes(4));
            if (start.equals("d0cf11e0")) {
                throw new InputException(
                        file,
                        "is an old or password-protected Excel file. Save it as .xlsx with no password, or as CSV.");
            }
            return start.equals("504b0304");
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    static Optional<CellGrid> read(CellGrid.HeaderSearch search) {
        Map<String, CellGrid> found = new LinkedHashMap<>();
        try {
            requireModest(search);
            try (var book = new ReadableWorkbook(search.file().toFile(), new ReadingOptions(true, true))) {
                for (Sheet sheet : book.getSheets()
                        .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    List<Table.Row> rows = rows(sheet, search);
                    search.headerAmong(rows)
                            .ifPresent(header -> found.put(sheet.getName(), CellGrid.below(header, '\0', rows)));
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    search.file() + ": is no Excel workbook, or is damaged. Save it again as .xlsx or as CSV.", e);
        }
        if (found.size() > 1) {
            throw new InputException(
                    search.file(),
                    "has such a table on each of the sheets " + String.join(", ", found.keySet())
                            + ". Hide or remove all but one.");
        }
        return found.values().stream().findFirst();
    }

    /** Counted as it unpacks, since the sizes that a zip states can be wrong. */
    private static void requireModest(CellGrid.HeaderSearch search) throws IOException {
        long left = ((long) UNPACKED_TO_PACKED * search.maxMegabytes()) << 20;
        try (var zip = new ZipFile(search.file().toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    left -= in.skip(left + 1);
                }
                if (left < 0) {
                    throw new InputException(
                            search.file(),
                            "is over the limit of " + UNPACKED_TO_PACKED * search.maxMegabytes()
                                    + " MB once unpacked. Is it the right file?");
                }
            }
        }
    }

    private static List<Table.Row> rows(Sheet sheet, CellGrid.HeaderSearch search) throws IOException {
        List<Table.Row> rows = new ArrayList<>();
        try (Stream<Row> stored = sheet.openStream()) {
            stored.forEach(row -> {
                if (row.getCellCount() > MAX_COLUMNS
                        && row.stream()
                                .skip(MAX_COLUMNS)
                                .anyMatch(cell -> !text(cell).isEmpty())) {
                    throw new InputException(
                            search.file(),
                            "row " + row.getRowNum() + " is over the limit of " + MAX_COLUMNS
                                    + " columns. Is it the right file?");
                }
                Table.Row cells = CellGrid.row(
                        row.getRowNum(), row.stream().limit(MAX_COLUMNS).map(Workbook::text));
                if (!cells.cells().isEmpty()) {
                    rows.add(cells);
                    search.requireFew(rows.size());
                }
            });
        }
        return rows;
    }

    /** A date, or a formula that was never worked out, must not pass for a number or for nothing. */
    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return isDate(cell)
                    ? "a date or time"
                    : number.round(EXCEL_DIGITS).stripTrailingZeros().toPlainString();
        }
        return cell.getFormula() != null && cell.getValue() == null ? "=" + cell.getFormula() : cell.getText();
    }

    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = LITERAL_PARTS
                .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        return (id >= 14 && id <= 22) || format.matches("(?is).*[dmyhs].*");
    }
}
