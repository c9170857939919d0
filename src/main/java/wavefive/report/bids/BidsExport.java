package wavefive.report.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.session.Session;

/** Adds sessions to an EEG-BIDS data set. All are checked before anything is written, and no data are replaced. */
public final class BidsExport {
    private BidsExport() {}

    /** @param say is told what became of each session */
    public static void write(List<Session> sessions, Path root, Progress progress, Consumer<String> say) {
        Dataset dataset = Dataset.open(root);
        Map<Path, SessionExport> exports = new LinkedHashMap<>();
        Map<Path, String> hashes = new LinkedHashMap<>();
        Map<Path, Path> sounds = new LinkedHashMap<>();
        Cache cache = Cache.standard();
        for (Session session : sessions) {
            if (root.toAbsolutePath()
                    .normalize()
                    .startsWith(session.folder().toAbsolutePath().normalize())) {
                throw new InputException(root, "lies inside a session. Choose a folder of its own for --bids.");
            }
            session.verifyStimuli(progress);
            EventRows eventRows = new EventRows(session);
            var export = new SessionExport(eventRows, dataset.locationFor(session, eventRows.fingerprint()));
            exports.putIfAbsent(export.folder(), export);
            for (String name : eventRows.stimulusFiles()) {
                Path target = root.resolve("stimuli").resolve(name);
                String hash = cache.hashOf(session.stimulus(name));
                if (!hashes.computeIfAbsent(target, file -> Files.exists(file) ? cache.hashOf(file) : hash)
                        .equals(hash)) {
                    throw new InputException(
                            target,
                            "differs from the file of that name in " + session.folder() + ". Export to a new folder.");
                }
                sounds.putIfAbsent(target, session.stimulus(name));
            }
        }
        dataset.save();
        try (Progress.Task task = progress.begin("Copying sounds", sounds.size())) {
            // Copies, not links: whoever edits the export must not change the session.
            sounds.forEach((target, source) -> {
                if (!Files.exists(target)) {
                    SafeFiles.write(target, to -> Files.copy(source, to));
                }
                task.advance(1);
            });
        }
        try (Progress.Task task = progress.begin("Export", exports.size())) {
            for (SessionExport export : exports.values()) {
                export.write().forEach(say);
                task.advance(1);
            }
        }
    }
}
