package wavefive.session.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.SessionState;

/** Which EEG files belong to a session. */
public final class SessionRecordings {
    private static final List<String> ENDINGS = List.of(".vhdr", ".bdf", ".edf");

    private SessionRecordings() {}

    /** A name in the session folder that no recording has yet. */
    public static Path nextFile(Session session) {
        return BrainVisionWriter.freshName(folder(session));
    }

    /** Where the recordings that WaveFive makes itself go. */
    public static Path folder(Session session) {
        return session.folder().resolve("eeg");
    }

    /**
     * The files that were last named for it, if they are all still there, with any that later takes have added. Or else those
     * in its folder, or else the recorder's.
     */
    public static List<Path> find(Session session, SessionState state) {
        List<Path> remembered = remembered(session, state);
        if (remembered.isEmpty()) {
            return found(session, state);
        }
        return Stream.concat(remembered.stream(), addedSinceNamed(session, state).stream())
                .toList();
    }

    /** Whether trials were played after files were named, and no further file has turned up. */
    public static boolean lacksLaterTake(Session session, SessionState state) {
        return playedSinceNamed(state).isPresent()
                && addedSinceNamed(session, state).isEmpty();
    }

    private static List<Path> remembered(Session session, SessionState state) {
        List<Event.Recordings> named = state.events(Event.Recordings.class);
        List<Path> files = named.isEmpty()
                ? List.of()
                : named.get(named.size() - 1).files().stream()
                        .map(session.folder()::resolve)
                        .toList();
        return files.stream().allMatch(Files::exists) ? files : List.of();
    }

    private static List<Path> found(Session session, SessionState state) {
        List<Path> own = within(session.folder());
        String recorder = SessionRigs.latest(session).eeg().recorderFolder();
        return own.isEmpty() && recorder != null
                ? RecorderFolder.recordedDuring(recorder, session.info().subject(), state)
                : own;
    }

    /** An older file that is not among the named ones was left out on purpose, or is a copy of one. */
    private static List<Path> addedSinceNamed(Session session, SessionState state) {
        Set<Path> named = remembered(session, state).stream()
                .map(file -> file.toAbsolutePath().normalize())
                .collect(Collectors.toSet());
        return playedSinceNamed(state).stream()
                .flatMap(since -> found(session, state).stream()
                        .filter(file -> !RecorderFolder.lastWritten(file).isBefore(since)))
                .filter(file -> !named.contains(file.toAbsolutePath().normalize()))
                .toList();
    }

    /** When files were last named, if trials have been played since. */
    private static Optional<Instant> playedSinceNamed(SessionState state) {
        Instant named = null;
        boolean played = false;
        for (JournalEntry entry : state.entries()) {
            if (entry.event() instanceof Event.Recordings) {
                named = entry.instant();
                played = false;
            }
            played |= entry.event() instanceof Event.TrialStarted;
        }
        return played ? Optional.ofNullable(named) : Optional.empty();
    }

    /** Notes the files in the journal, so that the next report needs no {@code --eeg}. */
    public static void remember(Session session, List<Path> files) {
        Path folder = session.folder().toAbsolutePath().normalize();
        List<String> names = files.stream()
                .map(file -> file.toAbsolutePath().normalize())
                .map(file -> (file.startsWith(folder) ? folder.relativize(file) : file)
                        .toString()
                        .replace('\\', '/'))
                .toList();
        try (Journal journal = Journal.open(session.journalFile())) {
            journal.append(new Event.Recordings(names));
        }
    }

    /** The recordings in a folder and its direct sub-folders, by name. */
    static List<Path> within(Path folder) {
        try (Stream<Path> files = Files.walk(folder, 2)) {
            return files.filter(SessionRecordings::isRecording)
                    .sorted(Comparator.comparing(Path::toString))
                    .toList();
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        }
    }

    private static boolean isRecording(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return !name.startsWith(".") && ENDINGS.stream().anyMatch(name::endsWith);
    }
}
