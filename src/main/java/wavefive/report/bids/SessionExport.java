package wavefive.report.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.io.json.JsonOutput;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.session.Session;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;

/** What a data set still lacks of one session: its behaviour, its recordings, or both. */
final class SessionExport {
    private static final int MAX_MEGABYTES = 256;

    private final Session session;
    private final BidsLocation bidsLocation;
    private final String behaviour;
    private final Map<String, Object> task = new LinkedHashMap<>();
    private final List<BidsRun> runs = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    SessionExport(EventRows eventRows, BidsLocation bidsLocation) {
        this.session = eventRows.session();
        this.bidsLocation = bidsLocation;
        task.put("TaskName", session.info().paradigm().name());
        String description = session.info().paradigm().description();
        if (description != null && !description.isBlank()) {
            task.put("TaskDescription", description);
        }
        behaviour = Tsv.of(
                        EventRows.COLUMNS,
                        eventRows.rows().stream().map(EventRows.Row::cells).toList())
                .text();
        Path earlier = folder().resolve("beh").resolve(bidsLocation.stem() + "_beh.tsv");
        if (Files.exists(earlier) && !agree(Table.read(earlier, MAX_MEGABYTES, "event"), eventRows)) {
            throw new InputException(
                    earlier,
                    "no longer agrees with " + session.folder()
                            + ", which may have been resumed since. To export it anew, remove " + folder() + ".");
        }
        if (!Files.exists(folder().resolve("eeg"))) {
            readRuns(eventRows);
        }
    }

    /** By what happened and not by its spelling, which a spreadsheet may have changed. */
    private static boolean agree(Table earlier, EventRows eventRows) {
        return Stream.of("event", "status")
                .allMatch(name -> earlier.rows().stream()
                        .map(row -> row.optional(earlier.optionalColumn(name)))
                        .toList()
                        .equals(eventRows.rows().stream()
                                .map(row -> row.cells().get(name))
                                .toList()));
    }

    Path folder() {
        return bidsLocation.folder();
    }

    private void readRuns(EventRows eventRows) {
        List<Path> files = SessionRecordings.find(session, eventRows.state());
        if (files.isEmpty()) {
            notes.add("It has no recording. To add one, run `wavefive analyze SESSION --eeg FILE` and export again.");
            return;
        }
        AnalysisSettings settings = SessionAnalysis.settings(session);
        List<Recording> recordings = new ArrayList<>();
        try {
            files.forEach(file -> recordings.add(Recordings.open(file, settings.triggers())));
            var clockMap = new ClockMap(eventRows, recordings, settings);
            for (Recording recording : recordings) {
                runs.add(new BidsRun(recording, eventRows, clockMap, settings, task));
                notes.addAll(recording.warnings());
            }
            long unplaced = eventRows.rows().stream()
                    .filter(row -> clockMap.of(row).isEmpty())
                    .count();
            if (unplaced > 0) {
                notes.add(Text.count(unplaced, "event") + " could not be placed in a recording. See beh.tsv for all.");
            }
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    /** Gives the lines that tell what was done. */
    List<String> write() {
        List<String> added = new ArrayList<>();
        if (!Files.exists(folder().resolve("beh"))) {
            fill("beh", this::writeBehaviour);
            added.add("behaviour");
        }
        if (!runs.isEmpty()) {
            fill("eeg", into -> {
                for (int i = 0; i < runs.size(); i++) {
                    runs.get(i).write(into, bidsLocation.stem() + "_run-" + (i + 1));
                }
            });
            added.add(Text.count(runs.size(), "run"));
        }
        String outcome = added.isEmpty() ? "already in " : "wrote " + String.join(" and ", added) + " to ";
        return Stream.concat(
                        Stream.of(session.folder() + ": " + outcome + folder() + "."),
                        notes.stream().map(note -> "  " + note))
                .toList();
    }

    private void writeBehaviour(Path into) {
        Map<String, Object> sidecar = new LinkedHashMap<>(task);
        sidecar.putAll(Columns.describe(EventRows.COLUMNS));
        SafeFiles.writeText(into.resolve(bidsLocation.stem() + "_beh.tsv"), behaviour);
        SafeFiles.writeText(into.resolve(bidsLocation.stem() + "_beh.json"), JsonOutput.pretty(sidecar));
    }

    /** A folder gets its name only once it is whole, so an export that was cut short is finished by the next. */
    private void fill(String name, Consumer<Path> content) {
        Path partial = folder().resolve("." + name + ".partial");
        try {
            Files.createDirectories(partial);
            try (Stream<Path> leftovers = Files.list(partial)) {
                for (Path file : leftovers.toList()) {
                    Files.delete(file);
                }
            }
            content.accept(partial);
            Files.move(partial, folder().resolve(name));
        } catch (IOException e) {
            throw InputException.unwritable(folder().resolve(name), e);
        }
    }
}
