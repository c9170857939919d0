package wavefive.report.group;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wavefive.io.Headway;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Results;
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

    public record Outcome(Path page, boolean simulated, List<String> listeners, List<String> warnings) {}

    private GroupReport() {}

    /** Writes nothing if the sessions do not belong together. */
    public static Outcome write(Request request, Path out, Progress progress) {
        StudyFolders.requireFitForOutput(out, PAGE, StudyTables.MEASURES);
        var folders = StudyFolders.find(request.folders(), request.excluded());
        Study study;
        try (Progress.Task task = progress.begin("Reading results", folders.size())) {
            study = new Study(folders.stream()
                    .map(folder -> {
                        var results = Results.read(folder);
                        task.advance(1);
                        return results;
                    })
                    .toList());
        }
        return progress.follow("Group report", headway -> write(study, request, out, headway));
    }

    private static Outcome write(Study study, Request request, Path out, Headway headway) {
        List<String> warnings = new ArrayList<>(Vetting.warnings(study, request));
        Layout layout = Layout.of(study);
        List<Pair> pairs = Pair.chosen(study, layout, request.compare());
        List<Contrast> contrasts = Contrast.all(study, pairs);
        headway.reach(1.0 / 3);
        for (Pair pair : pairs) {
            if (!pair.isOfRegressors()
                    && contrasts.stream().noneMatch(one -> one.values().pair().equals(pair))) {
                warnings.add("Not tested, since fewer than two listeners have figures for both: " + pair.title() + " ("
                        + pair.shared() + ").");
            }
        }
        String html =
                Templates.fill("group.html", StudyPage.of(study, layout, contrasts, warnings, request.excluded()));
        headway.reach(2.0 / 3);
        StudyTables.write(out, study, contrasts);
        MixedModels.write(out, study);
        SafeFiles.writeText(out.resolve(PAGE), html);
        return new Outcome(
                out.resolve(PAGE),
                study.simulated(),
                study.listeners().stream().map(Listener::name).toList(),
                warnings);
    }
}
