package wavefive.analysis.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;
import wavefive.stimulus.Facet;

/** A table that says what was played: a plain list of trials, a BIDS events file, or a session's own events. */
public final class TrialsTable {
    private static final String[] STIMULUS = {"stimulus", "stim_file"};
    private static final Pattern NO_SOUND = Pattern.compile("(?i)\\.(png|jpe?g|gif|bmp|tiff?|svg|txt)$");
    private static final Set<String> FAILED = Set.of("dropout", "interrupted", "rejected", "bad");
    private static final IdField PRESENTATION = new IdField("presentation", 12);
    private static final double MAX_LEVEL_DB = 140;

    /**
     * @param levelDb the dB SPL for which a digital RMS of 0.01 stands, in rows that state no level
     * @param stimuli the folder of the sounds, if it is not to be looked for
     * @param cache keeps the times of clicks that are found in a waveform
     */
    public record Options(
            double levelDb,
            @Nullable Path stimuli,
            List<IdField> idFields,
            List<RegressorKind> regressors,
            Cache cache) {}

    /** @param notes what was assumed, in whole sentences */
    public record Reading(List<PlayedTrial> trials, List<String> notes) {}

    private record Named(Path sound, @Nullable Path pulses) {}

    private record Entry(Table.Row row, Named files, String condition, double levelDb) {}

    private final Path file;
    private final Table table;
    private final Options options;
    /** Whether a session wrote it. Its onsets are then on the player's clock, not the recording's. */
    private final boolean own;

    private final Map<String, Set<Double>> levels = new HashMap<>();
    private final Map<Named, TableSound> sounds = new HashMap<>();

    private TrialsTable(Path file, Options options) {
        this.file = file;
        this.options = options;
        table = Table.read(file, STIMULUS);
        own = Stream.of("presentation", "take", "frame", "status").allMatch(name -> table.optionalColumn(name) != null);
    }

    public static Reading read(Path file, Options options) {
        return new TrialsTable(file, options).read();
    }

    private Reading read() {
        List<Entry> entries = entries();
        List<PlayedTrial> trials = new ArrayList<>();
        entries.forEach(entry -> trials.add(trial(entry, trials.size() + 1)));
        List<String> notes = new ArrayList<>();
        if (entries.size() < table.rows().size()) {
            notes.add("Passed over " + Text.count(table.rows().size() - entries.size(), "row") + " without a sound.");
        }
        long found = sounds.values().stream().filter(TableSound::pulsesFound).count();
        if (found > 0) {
            notes.add(
                    "Took " + Text.count(found, "sound") + " for click trains, and found the pulses in the waveform.");
        }
        if (table.optionalColumn("level_db", "level") != null) {
            notes.add("The table's levels apply wherever it gives one.");
        }
        if (table.rows().stream().anyMatch(row -> row.optional(table.optionalColumn("streams")) != null)) {
            notes.add(
                    "Each sound is analysed as a whole. For its talkers, ears or bands, analyse the session's folder.");
        }
        return new Reading(List.copyOf(trials), List.copyOf(notes));
    }

    private List<Entry> entries() {
        Table.Column stimulus = table.column(STIMULUS);
        Table.Column condition = table.column("condition", "trial_type");
        Table.Column pulses = table.optionalColumn("pulses");
        Table.Column level = table.optionalColumn("level_db", "level");
        // In a table without times, a row passed over by mistake would shift all later ones.
        boolean timed = !own && table.optionalColumn("sample", "onset") != null;
        var files = new TableFiles(file, table, options.stimuli);
        List<Entry> entries = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            String name = row.optional(stimulus);
            if (timed && (name == null || NO_SOUND.matcher(name).find())) {
                continue;
            }
            var named = new Named(
                    files.locate(row, stimulus),
                    pulses == null || row.optional(pulses) == null ? null : files.locate(row, pulses));
            double levelDb = options.levelDb;
            if (level != null && row.optional(level) != null) {
                levelDb = table.number(row, level);
                if (!own && (levelDb < 0 || levelDb > MAX_LEVEL_DB)) {
                    throw table.fault(
                            row, level, "is no level. Give dB SPL from 0 to " + Text.number(MAX_LEVEL_DB) + ".");
                }
            }
            // Names that look alike must be one condition, whatever spaces were typed.
            var entry = new Entry(row, named, table.text(row, condition).replaceAll("[\\h\\v]+", " "), levelDb);
            if (!isPractice(row)) {
                levels.computeIfAbsent(entry.condition, key -> new HashSet<>()).add(levelDb);
            }
            entries.add(entry);
        }
        if (entries.isEmpty()) {
            throw new InputException(file, "lists no trials. Give one row per trial below the header.");
        }
        files.requireAll();
        return entries;
    }

    private PlayedTrial trial(Entry entry, int place) {
        Table.Row row = entry.row;
        TableSound sound =
                sounds.computeIfAbsent(entry.files, named -> TableSound.of(named.sound, named.pulses, options));
        List<PlayedTrial.Stream> streams = List.of(stream(entry, sound));
        if (own) {
            List<Boolean> bits = new ArrayList<>(PRESENTATION.spell(whole(row, "presentation", 1, Integer.MAX_VALUE)));
            bits.add(bits.stream().reduce(false, Boolean::logicalXor));
            var onset = new PlayedTrial.Onset(
                    (int) whole(row, "take", 0, Integer.MAX_VALUE), table.number(row, table.column("onset")));
            double seconds = Math.max(sound.seconds(), table.number(row, table.column("duration")));
            return new PlayedTrial(
                    (int) whole(row, "trial", 1, Integer.MAX_VALUE), seconds, bits, onset, failure(row), streams);
        }
        List<Boolean> bits = options.idFields.stream()
                .flatMap(field -> field.spell(whole(row, field.column(), 0, (1L << field.bits()) - 1)).stream())
                .toList();
        Double sample = optionalNumber(row, "sample");
        Double onset = optionalNumber(row, "onset");
        var listed = sample == null && onset == null ? null : new PlayedTrial.Listed(sample, onset);
        if (table.optionalColumn("output_time") == null || table.optionalColumn("take") == null) {
            return new PlayedTrial(place, sound.seconds(), bits, null, failure(row), streams, listed);
        }
        // An export keeps the player's clock too, which is the finest measure of drift.
        var played = new PlayedTrial.Onset(
                (int) whole(row, "take", 0, Integer.MAX_VALUE),
                table.number(row, table.column("output_time")),
                Objects.requireNonNullElse(optionalNumber(row, "lead_time"), 0.0));
        double seconds = Math.max(sound.seconds(), table.number(row, table.column("duration")));
        return new PlayedTrial(
                (int) whole(row, "trial", 1, Integer.MAX_VALUE), seconds, bits, played, failure(row), streams, listed);
    }

    private boolean isPractice(Table.Row row) {
        String word = Objects.requireNonNullElse(row.optional(table.optionalColumn("practice")), "false");
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> throw table.fault(row, table.column("practice"), "is neither true nor false. Give one of them.");
        };
    }

    private PlayedTrial.Stream stream(Entry entry, TableSound sound) {
        double polarity = Objects.requireNonNullElse(optionalNumber(entry.row, "polarity"), 1.0);
        if (Math.abs(polarity) != 1) {
            throw table.fault(
                    entry.row, table.column("polarity"), "is no polarity. Give 1, or -1 for a sound played inverted.");
        }
        var input = new RegressorInput(entry.files.sound, entry.levelDb, sound.pulses());
        if (own || levels.getOrDefault(entry.condition, Set.of()).size() == 1) {
            return new PlayedTrial.Stream(entry.condition, input, (int) polarity, sound.periodic());
        }
        // Latency depends on level, so levels are never averaged together.
        var facet =
                new Facet(entry.condition, null, null, Facet.WHOLE.stream(), 0, entry.levelDb, Facet.WHOLE.attended());
        return new PlayedTrial.Stream(
                entry.condition + " " + Text.number(entry.levelDb) + " dB",
                input,
                (int) polarity,
                sound.periodic(),
                sound.pulses() != null,
                new Traits(facet, entry.levelDb, "dB SPL"));
    }

    private @Nullable String failure(Table.Row row) {
        if (isPractice(row)) {
            return PlayedTrial.PRACTICE;
        }
        String status = Objects.requireNonNullElse(row.optional(table.optionalColumn("status")), "")
                .toLowerCase(Locale.ROOT);
        if (own ? status.equals("completed") : !FAILED.contains(status)) {
            return null;
        }
        return Objects.requireNonNullElse(
                row.optional(table.optionalColumn("reason")), "the table marks it as \"" + status + "\"");
    }

    private @Nullable Double optionalNumber(Table.Row row, String name) {
        Table.Column column = table.optionalColumn(name);
        return column == null || row.optional(column) == null ? null : table.number(row, column);
    }

    private long whole(Table.Row row, String name, long least, long most) {
        Table.Column column = table.column(name);
        double value = table.number(row, column);
        if (value != Math.rint(value) || value < least || value > most) {
            throw table.fault(
                    row,
                    column,
                    Text.format(
                            "must be a whole number from %d to %d. Correct it, or any width given in --id-fields.",
                            least, most));
        }
        return (long) value;
    }
}
