package wavefive.report.group;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import wavefive.io.SafeFiles;
import wavefive.io.Table;
import wavefive.io.TableWriter;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Study;
import wavefive.report.html.Templates;

/** An R script for the papers' mixed models, and the one table that it needs besides the study's own. */
final class MixedModels {
    private static final String SCRIPT = "mixed_models.R";
    private static final String CORRELATIONS = "cortex_correlations.csv";

    private MixedModels() {}

    static void write(Path folder, Study study) {
        var all = TableWriter.csv("subject", "first", "second", "regressor", "channel", "r", "simulated");
        for (Listener listener : study.listeners()) {
            Map<List<String>, DoubleSummaryStatistics> own = new LinkedHashMap<>();
            listener.sessions().stream()
                    .map(session -> session.folder().resolve("further").resolve(CORRELATIONS))
                    .filter(Files::exists)
                    .forEach(file -> add(own, Table.read(file, "channel")));
            own.forEach((key, r) -> all.row(
                    listener.name(),
                    key.get(0),
                    key.get(1),
                    key.get(2),
                    key.get(3),
                    r.getAverage(),
                    StudyTables.simulated(listener)));
        }
        all.write(folder.resolve(CORRELATIONS));
        SafeFiles.writeText(folder.resolve(SCRIPT), Templates.resource(SCRIPT));
    }

    private static void add(Map<List<String>, DoubleSummaryStatistics> sums, Table table) {
        Table.Column r = table.column("r");
        for (Table.Row row : table.rows()) {
            if (row.optional(r) != null) {
                List<String> key = Stream.of("first", "second", "regressor", "channel")
                        .map(name -> table.text(row, table.column(name)))
                        .toList();
                sums.computeIfAbsent(key, first -> new DoubleSummaryStatistics())
                        .accept(table.number(row, r));
            }
        }
    }
}
