package wavefive.analysis.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Spelling;
import wavefive.io.Table;
import wavefive.io.Text;

/** Finds the files that a trials table names. */
final class TableFiles {
    /** From sub-01/ses-1/eeg up to the root of a BIDS data set. */
    private static final int BIDS_DEPTH = 3;

    private static final int MAX_NAMED = 20;
    private static final Pattern HDF5 = Pattern.compile("(?i)(_regress)?\\.(hdf5|h5)$");

    private final Path file;
    private final Table table;
    private final List<Path> folders = new ArrayList<>();
    /** Each file that is not there, with the first row that names it. */
    private final Map<Path, Long> missing = new LinkedHashMap<>();

    TableFiles(Path file, Table table, @Nullable Path stimuli) {
        this.file = file;
        this.table = table;
        if (stimuli != null) {
            if (!Files.isDirectory(stimuli)) {
                throw new InputException(stimuli, "is no folder. Give --stimuli the folder of the sounds.");
            }
            folders.add(stimuli);
        }
        folders.add(SafeFiles.folderOf(file));
        Path above = SafeFiles.folderOf(file).toAbsolutePath().normalize();
        for (int up = 0; stimuli == null && above != null && up <= BIDS_DEPTH; up++, above = above.getParent()) {
            if (Files.isDirectory(above.resolve("stimuli"))) {
                folders.add(above.resolve("stimuli"));
                break;
            }
        }
    }

    /** An HDF5 file cannot be read, so the WAV file exported from it stands in. */
    Path locate(Table.Row row, Table.Column column) {
        String name = HDF5.matcher(table.text(row, column).replace('\\', '/')).replaceFirst(".wav");
        try {
            for (Path folder : folders) {
                // macOS saves an accent as a character of its own, and other systems do not.
                for (String spelt :
                        List.of(name, Spelling.composed(name), Normalizer.normalize(name, Normalizer.Form.NFD))) {
                    if (Files.isRegularFile(folder.resolve(spelt))) {
                        return folder.resolve(spelt);
                    }
                }
            }
            Path expected = folders.get(0).resolve(name);
            missing.putIfAbsent(expected, row.number());
            return expected;
        } catch (InvalidPathException e) {
            throw table.fault(row, column, "is no file name on this system (" + e.getReason() + "). Correct it.");
        }
    }

    void requireAll() {
        if (missing.isEmpty()) {
            return;
        }
        var message = new StringBuilder("names " + Text.count(missing.size(), "file") + " that cannot be found in "
                + folders + ". Give the folder of the sounds with --stimuli, and export any HDF5 sounds as WAV.");
        missing.entrySet().stream()
                .limit(MAX_NAMED)
                .forEach(entry -> message.append(Text.format(
                        "\n  row %d: %s%s", entry.getValue(), entry.getKey(), Spelling.adviceOnFile(entry.getKey()))));
        throw new InputException(file, message + (missing.size() > MAX_NAMED ? "\n  and more" : ""));
    }
}
