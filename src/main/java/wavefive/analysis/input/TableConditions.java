package wavefive.analysis.input;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.io.Spelling;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.sound.Ear;
import wavefive.stimulus.Facet;

/**
 * Tells each row's condition from its name, level, frequency and ear. Latency depends on these, so rows that differ in
 * one of them are never averaged together.
 */
final class TableConditions {
    private static final double MAX_LEVEL_DB = 140;
    private static final double MAX_HZ = 100_000;

    record Condition(String name, Traits traits) {}

    private record Cells(
            String name,
            double levelDb,
            @Nullable Double bandHz,
            @Nullable Ear ear) {}

    private final Table table;
    private final double otherwiseDb;

    /** Whether a session wrote the table. Its names then tell the conditions apart already. */
    private final boolean own;

    private final Table.Column name;
    private final Table.@Nullable Column level;
    private final Table.@Nullable Column unit;
    private final Table.@Nullable Column band;
    private final Table.@Nullable Column ear;
    private final Map<String, Set<Cells>> kinds = new HashMap<>();
    private final Map<Cells, Condition> conditions = new HashMap<>();

    /** @param counted the rows that will be analysed */
    TableConditions(Table table, List<Table.Row> counted, double otherwiseDb, boolean own) {
        this.table = table;
        this.otherwiseDb = otherwiseDb;
        this.own = own;
        name = table.column("condition", "trial_type");
        level = table.optionalColumn("level_db", "level", "level_db_spl");
        unit = table.optionalColumn("level_unit");
        band = table.optionalColumn("frequency_hz");
        ear = table.optionalColumn("ear");
        counted.stream()
                .map(this::cells)
                .forEach(cells -> kinds.computeIfAbsent(cells.name, first -> new HashSet<>())
                        .add(cells));
    }

    boolean givesLevels() {
        return level != null;
    }

    /** A sentence for each set of names that may have been meant as one. */
    List<String> doubts() {
        return kinds.keySet().stream()
                .sorted()
                .collect(Collectors.groupingBy(one -> one.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .map(alike -> "\"" + String.join("\" and \"", alike)
                        + "\" differ only in letter case, and are analysed apart. Spell them alike to join them.")
                .toList();
    }

    Condition of(Table.Row row) {
        return conditions.computeIfAbsent(cells(row), cells -> {
            Facet named = new Facet(
                    cells.name,
                    varies(cells, Cells::bandHz) ? cells.bandHz : null,
                    varies(cells, Cells::ear) ? cells.ear : null,
                    null,
                    0,
                    varies(cells, Cells::levelDb) ? cells.levelDb : null,
                    null);
            Facet whole = (cells.bandHz == null ? named : named.withBand(cells.bandHz)).withEar(cells.ear);
            return new Condition(
                    named.condition(),
                    new Traits(whole, cells.levelDb, Objects.requireNonNullElse(row.optional(unit), "dB SPL")));
        });
    }

    private boolean varies(Cells cells, Function<Cells, @Nullable Object> trait) {
        return !own
                && kinds.getOrDefault(cells.name, Set.of()).stream()
                                .map(trait)
                                .distinct()
                                .count()
                        > 1;
    }

    private Cells cells(Table.Row row) {
        double levelDb = otherwiseDb;
        if (level != null && row.optional(level) != null) {
            levelDb = table.number(row, level);
            if (!own && (levelDb < 0 || levelDb > MAX_LEVEL_DB)) {
                throw table.fault(row, level, "is no level. Give dB SPL from 0 to " + Text.number(MAX_LEVEL_DB) + ".");
            }
        }
        Double bandHz = null;
        if (band != null && row.optional(band) != null) {
            bandHz = table.number(row, band);
            if (bandHz < 20 || bandHz > MAX_HZ) {
                throw table.fault(row, band, "is no frequency of a tone. Give hertz, or leave it empty for a click.");
            }
        }
        // Names that look alike must be one condition, whatever spaces were typed.
        return new Cells(
                Spelling.composed(table.text(row, name)).replaceAll("[\\h\\v]+", " "), levelDb, bandHz, ear(row));
    }

    private @Nullable Ear ear(Table.Row row) {
        return switch (Objects.requireNonNullElse(row.optional(ear), "both").toLowerCase(Locale.ROOT)) {
            case "left", "l" -> Ear.LEFT;
            case "right", "r" -> Ear.RIGHT;
            case "both", "diotic", "binaural" -> null;
            default -> throw table.fault(row, table.column("ear"), "is no ear. Give left, right or both.");
        };
    }
}
