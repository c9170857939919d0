package wavefive.analysis.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;

/** A table that says what was played: a list of trials or of sweeps, a BIDS events file, or a session's own events. */
public final class TrialsTable {
    private static final String[] STIMULUS = {"stimulus", "stim_file"};
    private static final Pattern NO_SOUND = Pattern.compile("(?i)\\.(png|jpe?g|gif|bmp|tiff?|svg|txt)$");
    private static final Pattern FAILED = Pattern.compile(
            "dropout|interrupted|lost|bad|invalid|artefact|artifact|(reject|fail|abort|discard)(ed)?|excluded?|skip(ped)?");
    private static final Pattern GOOD =
            Pattern.compile("|ok|good|completed?|valid|included?|keep|used?|(accept|pass)(ed)?");
    private static final int MOST_NAMED = 30;
    private static final IdField PRESENTATION = new IdField("presentation", 12);

    /** A row that lasts longer was hardly meant as a sweep. */
    private static final double LONGEST_SWEEP_SECONDS = 1;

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

    private record ListedTrial(Table.Row row, TableSound sound, Path soundFile) {}

    private final Path file;
    private final Table table;
    private final Options options;
    /** Whether a session wrote it. Its onsets are then on the player's clock, not the recording's. */
    private final boolean own;

    /** Whether its rows say where they lie in the recording. */
    private final boolean timed;

    private final List<String> notes = new ArrayList<>();
    private final Map<Named, TableSound> sounds = new HashMap<>();

    private final Set<String> unknownStatuses = new TreeSet<>();

    private TrialsTable(Path file, Options options) {
        this.file = file;
        this.options = options;
        table = Table.read(file, "stimulus", "stim_file", "sample", "onset");
        own = Stream.of("presentation", "take", "frame", "status").allMatch(name -> table.optionalColumn(name) != null);
        timed = !own && table.optionalColumn("sample", "onset") != null;
    }

    public static Reading read(Path file, Options options) {
        return new TrialsTable(file, options).read();
    }

    private Reading read() {
        Table.Column stimulus = timed ? table.optionalColumn(STIMULUS) : table.column(STIMULUS);
        // In a table without times, a row passed over by mistake would shift all later ones.
        List<Table.Row> exported = table.optionalColumn("output_time") == null
                ? List.of()
                : table.rows().stream()
                        .filter(row -> "sweep".equals(row.optional(table.optionalColumn("event"))))
                        .toList();
        List<Table.Row> sounding = table.rows().stream()
                .filter(row -> exported.isEmpty() && (!timed || namesSound(row, stimulus)))
                .toList();
        List<Table.Row> rows = !exported.isEmpty()
                ? exported
                : timed && sounding.isEmpty()
                        ? table.rows().stream()
                                .filter(row -> row.optional(stimulus) == null)
                                .toList()
                        : sounding;
        if (rows.isEmpty()) {
            throw new InputException(file, "lists no trials. Give one row per trial below the header.");
        }
        if (rows.size() < table.rows().size()) {
            notes.add("Passed over " + Text.count(table.rows().size() - rows.size(), "row")
                    + (exported.isEmpty() ? " without a sound." : " that are not sweeps."));
        }
        var conditions = new TableConditions(
                table, rows.stream().filter(row -> !isPractice(row)).toList(), options.levelDb, own);
        List<PlayedTrial> trials =
                sounding.isEmpty() ? soundless(rows, conditions) : sounding(entries(rows), conditions);
        if (conditions.givesLevels()) {
            notes.add("The table's levels apply wherever it gives one.");
        }
        Table.Column streams = table.optionalColumn("streams");
        if (rows.stream().anyMatch(row -> row.optional(streams) != null)) {
            notes.add(
                    "Each sound is analysed as a whole. For its talkers, ears or bands, analyse the session's folder.");
        }
        notes.addAll(conditions.doubts());
        noteWhatWasNotUnderstood();
        return new Reading(trials, List.copyOf(notes));
    }

    private void noteWhatWasNotUnderstood() {
        if (!unknownStatuses.isEmpty()) {
            notes.add("Rows with the status " + quoted(unknownStatuses.stream())
                    + " are used, as that is no known status. Write \"bad\" to leave a row out.");
        }
        // Our own tables have columns for other readers, and BIDS asks for a duration.
        List<String> unread = own || table.optionalColumn("output_time") != null
                ? List.of()
                : table.unreadColumns().stream()
                        .map(column -> column.name().isEmpty() ? "number " + (column.index() + 1) : column.name())
                        .filter(name -> !name.equalsIgnoreCase("duration") && !name.equalsIgnoreCase("reason"))
                        .toList();
        if (!unread.isEmpty()) {
            notes.add("Ignored the table's " + (unread.size() == 1 ? "column " : "columns ") + quoted(unread.stream())
                    + ". Conditions are told apart by condition, level_db, frequency_hz and ear.");
        }
    }

    private static String quoted(Stream<String> words) {
        return words.limit(MOST_NAMED).collect(Collectors.joining("\", \"", "\"", "\""));
    }

    private static boolean namesSound(Table.Row row, Table.@Nullable Column stimulus) {
        String name = row.optional(stimulus);
        return name != null && !NO_SOUND.matcher(name).find();
    }

    private List<PlayedTrial> soundless(List<Table.Row> rows, TableConditions conditions) {
        notes.add("The table names no sounds, so each of its " + rows.size() + " rows is a sweep.");
        Double seconds = optionalNumber(rows.get(0), "duration");
        if (seconds != null && seconds > LONGEST_SWEEP_SECONDS) {
            notes.add(
                    "Its rows last " + Text.number(seconds)
                            + " s, but only their onsets are analysed. For the response to the whole sound, name its file in a column \"stim_file\".");
        }
        return IntStream.range(0, rows.size())
                .mapToObj(i -> sweep(rows.get(i), i + 1, 0, conditions))
                .toList();
    }

    private List<PlayedTrial> sounding(List<ListedTrial> entries, TableConditions conditions) {
        long found = sounds.values().stream().filter(TableSound::pulsesFound).count();
        if (found > 0) {
            notes.add(
                    "Took " + Text.count(found, "sound") + " for click trains, and found the pulses in the waveform.");
        }
        long lone = sounds.values().stream()
                .filter(sound -> sound.loneSeconds() != null)
                .count();
        if (lone > 0) {
            notes.add(
                    "Took " + Text.count(lone, "sound")
                            + " for one click, pip or chirp each. The EEG is averaged from the moment it begins, with no nerve model or other regressor.");
        }
        boolean sweeps = timed && lone == sounds.size() && table.optionalColumn("output_time") == null;
        return IntStream.range(0, entries.size())
                .mapToObj(i -> {
                    ListedTrial listedTrial = entries.get(i);
                    return sweeps
                            ? sweep(
                                    listedTrial.row,
                                    i + 1,
                                    Objects.requireNonNull(listedTrial.sound.loneSeconds()),
                                    conditions)
                            : trial(listedTrial, i + 1, conditions.of(listedTrial.row));
                })
                .toList();
    }

    private List<ListedTrial> entries(List<Table.Row> rows) {
        Table.Column stimulus = table.column(STIMULUS);
        Table.Column pulses = table.optionalColumn("pulses");
        var files = new TableFiles(file, table, options.stimuli);
        List<Named> named = rows.stream()
                .map(row -> new Named(
                        files.locate(row, stimulus),
                        pulses == null || row.optional(pulses) == null ? null : files.locate(row, pulses)))
                .toList();
        files.requireAll();
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new ListedTrial(
                        rows.get(i),
                        sounds.computeIfAbsent(named.get(i), one -> TableSound.of(one.sound, one.pulses, options)),
                        named.get(i).sound))
                .toList();
    }

    private PlayedTrial sweep(Table.Row row, int place, double afterSeconds, TableConditions conditions) {
        var at = new PlayedTrial.Listed(optionalNumber(row, "sample"), optionalNumber(row, "onset"));
        if (at.sample() == null && at.seconds() == null) {
            throw table.fault(row, table.column("sample", "onset"), "has no value. Give the time of every sweep.");
        }
        TableConditions.Condition condition = conditions.of(row);
        return PlayedTrial.sweep(
                place, file, at, afterSeconds, condition.name(), condition.traits(), polarity(row), failure(row));
    }

    private PlayedTrial trial(ListedTrial listedTrial, int place, TableConditions.Condition condition) {
        Table.Row row = listedTrial.row;
        TableSound sound = listedTrial.sound;
        var input = new RegressorInput(listedTrial.soundFile, condition.traits().levelDb(), sound.pulses());
        List<PlayedTrial.Stream> streams = List.of(new PlayedTrial.Stream(
                condition.name(), input, polarity(row), sound.periodic(), input.hasPulses(), condition.traits()));
        if (own) {
            // Sessions of format 1 spelled the presentation's number itself.
            String spelled = table.optionalColumn("identity") == null ? "presentation" : "identity";
            List<Boolean> bits = new ArrayList<>(PRESENTATION.bitsOf(whole(row, spelled, 0, Integer.MAX_VALUE)));
            bits.add(bits.stream().reduce(false, Boolean::logicalXor));
            var onset = new PlayedTrial.Onset(
                    (int) whole(row, "take", 0, Integer.MAX_VALUE), table.number(row, table.column("onset")));
            double seconds = Math.max(sound.seconds(), table.number(row, table.column("duration")));
            return new PlayedTrial(
                    (int) whole(row, "trial", 1, Integer.MAX_VALUE), seconds, bits, onset, failure(row), streams);
        }
        List<Boolean> bits = options.idFields.stream()
                .flatMap(field -> field.bitsOf(whole(row, field.column(), 0, (1L << field.bits()) - 1)).stream())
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

    private int polarity(Table.Row row) {
        double polarity = Objects.requireNonNullElse(optionalNumber(row, "polarity"), 1.0);
        if (Math.abs(polarity) != 1) {
            throw table.fault(
                    row, table.column("polarity"), "is no polarity. Give 1, or -1 for a sound played inverted.");
        }
        return (int) polarity;
    }

    private @Nullable String failure(Table.Row row) {
        if (isPractice(row)) {
            return PlayedTrial.PRACTICE;
        }
        String status = Objects.requireNonNullElse(row.optional(table.optionalColumn("status")), "")
                .toLowerCase(Locale.ROOT);
        if (own ? status.equals("completed") : !FAILED.matcher(status).matches()) {
            if (!GOOD.matcher(status).matches()) {
                unknownStatuses.add(status);
            }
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
