package wavefive.report.group.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.io.Table;

/** Takes a listener's figures from the tables that further analyses have left in {@code further/}. */
final class FurtherFigures {
    /**
     * One column of figures.
     *
     * @param conditions the columns that together name the condition
     * @param regressor the column that names the regressor or the feature; null where the analysis has only one
     * @param variants the columns that tell kinds of this figure apart, each a measure of its own
     */
    record SourceTable(
            String table,
            List<String> conditions,
            @Nullable String regressor,
            List<String> variants,
            String column,
            String label,
            String unit) {}

    private static final List<String> CONDITION = List.of("condition");
    private static final List<String> PAIR = List.of("first", "second");
    private static final List<SourceTable> SOURCES = List.of(
            new SourceTable("decoder", CONDITION, null, List.of("band"), "z", "Decoder over its null", "z"),
            new SourceTable("fine-structure", CONDITION, null, List.of(), "backward_r", "Fine-structure accuracy", "r"),
            new SourceTable("prediction", CONDITION, "regressor", List.of("kernel"), "r", "Prediction accuracy", "r"),
            new SourceTable("coherence", CONDITION, "regressor", List.of("band"), "coherence", "Coherence", ""),
            new SourceTable("time-to-0-db", CONDITION, "regressor", List.of(), "minutes", "Time to 0 dB", "min"),
            new SourceTable("correlation", PAIR, "regressor", List.of(), "ceiling", "Split-half ceiling", "r"),
            new SourceTable("correlation", PAIR, "regressor", List.of(), "r", "Correlation", "r"),
            new SourceTable("ridge_accuracy", CONDITION, "feature", List.of("direction"), "r", "Ridge accuracy", "r"));

    private FurtherFigures() {}

    static void addTo(Map<ResponseName, Map<Metric, Double>> values, Path folder) {
        for (SourceTable source : SOURCES) {
            Path file = folder.resolve("further").resolve(source.table + ".csv");
            if (Files.exists(file)) {
                add(values, source, Table.read(file, source.column));
            }
        }
    }

    private static void add(Map<ResponseName, Map<Metric, Double>> values, SourceTable source, Table table) {
        Table.Column column = table.column(source.column);
        Table.Column basis = table.optionalColumn("basis");
        for (Table.Row row : table.rows()) {
            // A bound is no value: it would pull a mean, and tie with every other bound.
            if (row.optional(column) == null || "at most".equals(row.optional(basis))) {
                continue;
            }
            var responseName = new ResponseName(
                    cells(table, row, source.conditions, " and "),
                    source.regressor == null ? source.table : table.text(row, table.column(source.regressor)));
            String variant = cells(table, row, source.variants, ", ");
            var measure = new Metric(
                    source.table.replace('-', '_') + "_" + source.column
                            + (variant.isEmpty() ? "" : " (" + variant + ")"),
                    source.label + (variant.isEmpty() ? "" : ", " + variant),
                    source.unit,
                    Metric.Kind.QUALITY);
            if (values.computeIfAbsent(responseName, first -> new LinkedHashMap<>())
                            .put(measure, table.number(row, column))
                    != null) {
                throw table.fault(
                        row,
                        column,
                        "is a second figure for " + responseName.label() + ". Ask for that analysis only once.");
            }
        }
    }

    private static String cells(Table table, Table.Row row, List<String> columns, String between) {
        return columns.stream()
                .map(name -> row.optional(table.column(name)))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(between));
    }
}
