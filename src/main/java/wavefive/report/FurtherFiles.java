package wavefive.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.TableWriter;
import wavefive.io.TextFile;

/** Writes the tables of further analyses, and an index by which the next report knows which files are outdated. */
final class FurtherFiles {
    private static final String FOLDER = "further";
    private static final String INDEX = "index.csv";

    private FurtherFiles() {}

    /** @return the path of each table from the report's folder */
    public static Function<ResultTable, String> write(Path reportFolder, List<Section> sections) {
        Path folder = reportFolder.resolve(FOLDER);
        removeEarlier(folder);
        var names = new IdentityHashMap<ResultTable, String>();
        var taken = new HashSet<>(List.of(INDEX));
        TableWriter index = TableWriter.csv("file", "section", "table");
        for (Section section : sections) {
            for (ResultTable table : section.tables()) {
                String stem = table.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
                String name = stem + ".csv";
                for (int copy = 2; !taken.add(name); copy++) {
                    name = stem + "-" + copy + ".csv";
                }
                names.put(table, name);
                index.row(name, section.title(), table.title());
                TableWriter csv = TableWriter.csv(table.columns().toArray(String[]::new));
                table.rows().forEach(row -> csv.row(row.toArray()));
                csv.write(folder.resolve(name));
            }
        }
        if (!names.isEmpty()) {
            SafeFiles.writeText(folder.resolve(INDEX), index.text());
        }
        return table -> FOLDER + "/" + Objects.requireNonNull(names.get(table));
    }

    /** Only what the index lists, since the analyst may keep other files there. */
    private static void removeEarlier(Path folder) {
        Path index = folder.resolve(INDEX);
        if (Files.isRegularFile(index)) {
            TextFile.read(index, 1)
                    .lines()
                    .map(line -> line.replaceFirst(",.*", ""))
                    .filter(name -> name.matches("[a-z0-9_-]+\\.csv"))
                    .forEach(name -> remove(folder.resolve(name)));
            remove(index);
        }
    }

    private static void remove(Path path) {
        File file = path.toFile();
        if (file.exists() && !file.delete()) {
            throw new InputException(path, "is outdated, but cannot be removed. Close the program that has it open.");
        }
    }
}
