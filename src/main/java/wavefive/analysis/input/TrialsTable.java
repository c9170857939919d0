package wavefive.analysis.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.regressor.PulseFile;
import wavefive.regressor.RegressorInput;
import wavefive.sound.SoundFiles;

/** The table that says what other software played: one row per trial, in playing order. */
public final class TrialsTable {
    private static final String[] STIMULUS = {"stimulus", "stim_file"};
    /** Times rounded to 0.1 ms leave the intervals of a periodic train up to this far apart. */
    private static final double PERIODIC_SPREAD_SECONDS = 0.00021;

    private record Entry(
            String condition, Path sound, @Nullable Path pulses) {}

    private final Table table;
    private final Path folder;
    /** Each file that is not there, with the first row that names it. */
    private final Map<Path, Long> missing = new LinkedHashMap<>();

    private TrialsTable(Path file) {
        table = Table.read(file, STIMULUS);
        folder = SafeFiles.folderOf(file);
    }

    /** @param levelDb the level in dB SPL for which a digital RMS of 0.01 stands */
    public static List<PlayedTrial> read(Path file, double levelDb) {
        TrialsTable reader = new TrialsTable(file);
        List<Entry> entries = reader.entries();
        if (entries.isEmpty()) {
            throw new InputException(file, "lists no trials. Give one row per trial below the header.");
        }
        if (!reader.missing.isEmpty()) {
            var message = new StringBuilder("names " + Text.count(reader.missing.size(), "file")
                    + " that cannot be found. Give paths relative to the table's folder.");
            reader.missing.forEach((path, row) -> message.append(Text.format("\n  row %d: %s", row, path)));
            throw new InputException(file, message.toString());
        }
        return trials(entries, levelDb);
    }

    private List<Entry> entries() {
        Table.Column stimulus = table.column(STIMULUS);
        Table.Column condition = table.column("condition", "trial_type");
        Table.Column pulses = table.optionalColumn("pulses");
        List<Entry> entries = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            entries.add(new Entry(
                    // Names that look alike must be one condition, whatever spaces were typed.
                    table.text(row, condition).replaceAll("[\\h\\v]+", " "),
                    locate(row, stimulus),
                    pulses == null || row.optional(pulses) == null ? null : locate(row, pulses)));
        }
        return entries;
    }

    private Path locate(Table.Row row, Table.Column column) {
        Path path;
        try {
            path = folder.resolve(table.text(row, column).replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw table.fault(row, column, "is no file name on this system (" + e.getReason() + "). Correct it.");
        }
        if (!Files.isRegularFile(path)) {
            missing.putIfAbsent(path, row.number());
        }
        return path;
    }

    private static List<PlayedTrial> trials(List<Entry> entries, double levelDb) {
        Map<Path, Double> seconds = new HashMap<>();
        Map<Path, Boolean> periodic = new HashMap<>();
        List<PlayedTrial> trials = new ArrayList<>();
        for (Entry entry : entries) {
            var stream = new PlayedTrial.Stream(
                    entry.condition,
                    new RegressorInput(entry.sound, levelDb, entry.pulses),
                    1,
                    entry.pulses != null && periodic.computeIfAbsent(entry.pulses, TrialsTable::evenlySpaced));
            trials.add(PlayedTrial.of(
                    trials.size() + 1, seconds.computeIfAbsent(entry.sound, TrialsTable::secondsOf), stream));
        }
        return trials;
    }

    private static double secondsOf(Path sound) {
        double seconds = SoundFiles.describe(sound).seconds();
        if (seconds <= 0) {
            throw new InputException(sound, "holds no sound. Name the file that was played.");
        }
        return seconds;
    }

    private static boolean evenlySpaced(Path pulses) {
        double[] times = PulseFile.read(pulses);
        var intervals = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .summaryStatistics();
        return intervals.getCount() >= 2 && intervals.getMax() - intervals.getMin() <= PERIODIC_SPREAD_SECONDS;
    }
}
