package wavefive.report.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.SafeFiles;
import wavefive.io.Table;
import wavefive.io.TextFile;

/** A table of participants or of sessions that only gains rows. Columns that people have added are kept. */
final class IdTable {
    private static final int MAX_MEGABYTES = 16;

    private final Path file;
    private final String idColumn;
    private final List<String> columns;
    private final List<Map<String, String>> rows = new ArrayList<>();
    /** How many rows the file has, and its text if that can simply be added to. */
    private final int savedRows;

    private @Nullable String savedText;

    /** @param own the first holds the names that BIDS knows */
    IdTable(Path file, String... own) {
        this.file = file;
        idColumn = own[0];
        columns = new ArrayList<>(List.of(own));
        if (Files.exists(file)) {
            Table table = Table.read(file, idColumn);
            String text = table.isTabSeparated() ? TextFile.read(file, MAX_MEGABYTES) : "";
            savedText = text.startsWith(idColumn + "\t") ? text.replaceFirst("\\n[\\s]*+\\z", "") + "\n" : null;
            Map<Table.Column, String> names = new HashMap<>();
            columns.forEach(name -> names.put(table.column(name), name));
            columns.clear();
            table.columns().forEach(column -> columns.add(names.computeIfAbsent(column, Table.Column::name)));
            for (Table.Row row : table.rows()) {
                Map<String, String> cells = new HashMap<>();
                names.forEach((column, name) -> cells.put(name, Objects.requireNonNullElse(row.literal(column), "")));
                rows.add(cells);
            }
        }
        savedRows = rows.size();
    }

    /** The name of the first row with this value, whatever spaces it was typed with. */
    Optional<String> find(String column, String value) {
        return rows.stream()
                .filter(row -> Tsv.oneLine(value).equals(Tsv.oneLine(row.getOrDefault(column, ""))))
                .map(row -> row.getOrDefault(idColumn, ""))
                .findFirst();
    }

    /** Whether the row of this name holds the number, which a spreadsheet saves without its leading zeros. */
    boolean hasLostZeros(String id, String column, String value) {
        return value.matches("0\\d+")
                && rows.stream()
                        .anyMatch(row -> id.equals(row.get(idColumn))
                                && value.replaceFirst("^0+(?=.)", "").equals(row.get(column)));
    }

    /** Whether a row has this truth value, which a spreadsheet writes in capitals. */
    boolean has(String column, boolean value) {
        return rows.stream().anyMatch(row -> String.valueOf(value).equalsIgnoreCase(row.get(column)));
    }

    /** Adds a row under the first of the names that is free, also on a disk that ignores letter case. */
    String add(IntFunction<String> names, Map<String, String> cells) {
        String id = IntStream.iterate(1, n -> n + 1)
                .mapToObj(names)
                .filter(name -> rows.stream().noneMatch(row -> name.equalsIgnoreCase(row.get(idColumn))))
                .filter(name -> !Files.exists(file.resolveSibling(name)))
                .findFirst()
                .orElseThrow();
        Map<String, String> row = new HashMap<>(cells);
        row.put(idColumn, id);
        rows.add(row);

        return id;
    }

    void save() {
        if (rows.size() > savedRows && savedText == null) {
            Tsv.of(columns, rows).write(file);
        } else if (rows.size() > savedRows) {
            String added = Tsv.of(columns, rows.subList(savedRows, rows.size())).text();
            SafeFiles.writeText(file, savedText + added.substring(added.indexOf('\n') + 1));
        }
    }
}
