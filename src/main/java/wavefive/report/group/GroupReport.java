package wavefive.report.group;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.SessionResults;
import wavefive.report.group.data.Study;
import wavefive.report.group.data.StudyFolders;
import wavefive.report.html.Templates;

/** Makes the report and the tables of a study from its sessions' results, which it only reads. */
public final class GroupReport {
    private static final String PAGE = "report.html";

    /**
     * @param folders with results, or above those
     * @param compare pairs of conditions to test; empty for the usual ones
     * @param averageSessions whether a subject may have several sessions
     */
    public record Request(
            List<Path> folders,
            List<Path> excluded,
            List<List<String>> compare,
            boolean averageSessions,
            boolean allowDifferentLevels) {}

    public record Written(Path page, boolean simulated, List<String> listeners, List<String> warnings) {}

    private GroupReport() {}

    /** Writes nothing if the sessions do not belong together. */
    public static Written write(Request request, Path out, Progress progress) {
        StudyFolders.requireFitForOutput(out, PAGE, StudyTables.MEASURES);
        var folders = StudyFolders.find(request.folders(), request.excluded());
        Study study;
        try (Progress.Task task = progress.begin("Reading results", folders.size())) {
            study = new Study(folders.stream()
                    .map(folder -> {
                        var results = SessionResults.read(folder);
                        task.advance(1);
                        return results;
                    })
                    .toList());
        }
        return progress.follow("Group report", part -> write(study, request, out, part));
    }

    private static Written write(Study study, Request request, Path out, Progress.Part progress) {
        List<String> warnings = new ArrayList<>(StudyChecks.warnings(study, request));
        StudyLayout layout = StudyLayout.of(study);
        List<ComparedPair> pairs = ComparedPair.chosen(study, layout, request.compare());
        List<Contrast> contrasts = Contrast.all(study, pairs);
        progress.reach(1.0 / 3);
        for (ComparedPair pair : pairs) {
            if (!pair.isOfRegressors()
                    && contrasts.stream().noneMatch(one -> one.values().pair().equals(pair))) {
                warnings.add("Not tested, since fewer than two listeners have figures for both: " + pair.title() + " ("
                        + pair.shared() + ").");
            }
        }
        String html =
                Templates.fill("group.html", StudyPage.of(study, layout, contrasts, warnings, request.excluded()));
        progress.reach(2.0 / 3);
        StudyTables.write(out, study, contrasts);
        MixedModels.write(out, study);
        SafeFiles.writeText(out.resolve(PAGE), html);
        return new Written(
                out.resolve(PAGE),
                study.simulated(),
                study.listeners().stream().map(Listener::name).toList(),
                warnings);
    }
}
