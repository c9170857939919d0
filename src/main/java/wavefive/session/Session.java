package wavefive.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.profile.RigProfile;
import wavefive.session.journal.Journal;
import wavefive.session.journal.SessionState;

/**
 * A session folder. It holds its own schedule and sounds, so it can be resumed and analysed on another computer, with
 * an empty cache, or by a later release that would prepare or shuffle differently.
 */
public record Session(Path folder, SessionInfo info, Schedule schedule) {
    private static final String INFO = "session.json";
    private static final String SCHEDULE = "schedule.json";
    private static final String STIMULI = "stimuli";
    private static final int MAX_MEGABYTES = 128;

    public static Session create(
            Path folder,
            String subject,
            Paradigm paradigm,
            RigProfile rig,
            Schedule schedule,
            PreparedStimuli prepared,
            Progress progress) {
        requireUnused(folder);
        Cache cache = Cache.standard();
        Map<String, String> hashes = new TreeMap<>();
        try {
            Files.createDirectories(folder);
            // Fails if another run has claimed the folder since the check above.
            Path stimuli = Files.createDirectory(folder.resolve(STIMULI));
            schedule.clips().values().forEach(clip -> hashes.put(clip.file(), clip.sha256()));
            schedule.files().forEach(name -> hashes.computeIfAbsent(name, key -> cache.hashOf(prepared.locate(key))));
            try (Progress.Task task = progress.begin("Copying sounds", hashes.size())) {
                for (String name : hashes.keySet()) {
                    // No link: an edit to one session would then change the cache and every other session.
                    Files.copy(prepared.locate(name), stimuli.resolve(name));
                    task.advance(1);
                }
            }
        } catch (IOException e) {
            throw InputException.unwritable(folder, e);
        }
        String now = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS));
        var info = new SessionInfo(
                SessionInfo.FORMAT_VERSION,
                Version.current(),
                subject,
                now,
                schedule.seed(),
                paradigm,
                rig,
                hashes,
                prepared.notes(),
                IdentityCode.forNewSession(rig.simulated(), schedule.seed(), subject)
                        .key());
        SafeFiles.writeText(folder.resolve(SCHEDULE), JsonOutput.pretty(schedule));
        // Last, so that a folder with this file is whole.
        SafeFiles.writeText(folder.resolve(INFO), JsonOutput.pretty(info));
        return new Session(folder, info, schedule);
    }

    public static Session open(Path folder) {
        if (!isSession(folder)) {
            throw new InputException(
                    folder,
                    "is not a session folder, as it has no " + INFO + ". Name one such as results/sub-01/ses-1.");
        }
        SessionInfo info = JsonFile.open(folder.resolve(INFO), MAX_MEGABYTES).bind(SessionInfo.class);
        Schedule schedule =
                JsonFile.open(folder.resolve(SCHEDULE), MAX_MEGABYTES).bind(Schedule.class);
        // Otherwise a sound could go unchecked, or a name lead out of the folder.
        if (!schedule.files().equals(info.stimulusHashes().keySet())) {
            throw new InputException(
                    folder,
                    INFO + " and " + SCHEDULE + " list different sounds. Restore both from a copy of the session.");
        }
        return new Session(folder, info, schedule);
    }

    public static boolean isSession(Path folder) {
        return Files.isRegularFile(folder.resolve(INFO));
    }

    /** The subject's first unused {@code sub-ID/ses-N} under the results folder. */
    public static Path nextFolder(Path results, String subject) {
        Path parent = results.resolve("sub-" + SafeFiles.distinctNamePart(subject));
        int number = 1;
        while (Files.exists(parent.resolve("ses-" + number))) {
            number++;
        }
        return parent.resolve("ses-" + number);
    }

    /** A session goes only into a new or empty folder. */
    public static void requireUnused(Path folder) {
        if (isSession(folder)) {
            throw new InputException(
                    folder,
                    "already holds a session, which is never overwritten. Go on with `wavefive resume`, or choose another folder.");
        }
        if (Files.exists(folder)) {
            try (Stream<Path> content = Files.list(folder)) {
                if (content.findAny().isPresent()) {
                    throw new InputException(folder, "is not empty. Choose a new folder for the session.");
                }
            } catch (IOException e) {
                throw InputException.unwritable(folder, e);
            }
        }
    }

    public Path stimulus(String name) {
        return folder.resolve(STIMULI).resolve(name);
    }

    public Path journalFile() {
        return journalIn(folder);
    }

    public static Path journalIn(Path folder) {
        return folder.resolve("journal.jsonl");
    }

    public SessionState state() {
        return Journal.read(journalFile());
    }

    /** The schedule's trials, after making sure that the journal names no other. */
    public List<Step.Trial> plannedTrialsOf(SessionState state) {
        List<Step.Trial> planned = schedule.trials();
        if (state.presentations().stream().anyMatch(p -> p.trial() < 1 || p.trial() > planned.size())) {
            throw new InputException(
                    journalFile(),
                    "names a trial that the schedule lacks. Is it from another session? Restore the right one.");
        }
        return planned;
    }

    /** Refuses sounds that are missing or are not the ones that the session was planned with. */
    public void verifyStimuli(Progress progress) {
        Cache cache = Cache.standard();
        try (Progress.Task task =
                progress.begin("Checking sounds", info.stimulusHashes().size())) {
            Parallel.forEach(List.copyOf(info.stimulusHashes().entrySet()), expected -> {
                Path file = stimulus(expected.getKey());
                if (!cache.hashOf(file).equals(expected.getValue())) {
                    throw new InputException(
                            file, "has changed since it was prepared. Restore it from a copy of the session.");
                }
                task.advance(1);
            });
        }
    }
}
