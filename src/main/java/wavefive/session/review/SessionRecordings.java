package wavefive.session.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.session.Session;
import wavefive.session.journal.Entry;
import wavefive.session.journal.Event;
import wavefive.session.journal.History;
import wavefive.session.journal.Journal;

/** Which EEG files belong to a session. */
public final class SessionRecordings {
    private static final List<String> ENDINGS = List.of(".vhdr", ".bdf", ".edf");

    private SessionRecordings() {}

    /** A name in the session folder that no recording has yet. */
    public static Path fresh(Session session) {
        return BrainVisionWriter.freshName(folder(session));
    }

    /** Where the recordings that WaveFive makes itself go. */
    public static Path folder(Session session) {
        return session.folder().resolve("eeg");
    }

    /** The files that were last named for it, if they are all still there, or else those in its folder, or else the recorder's. */
    public static List<Path> find(Session session, History history) {
        List<Event.Recordings> named = history.events(Event.Recordings.class);
        List<Path> remembered = named.isEmpty()
                ? List.of()
                : named.get(named.size() - 1).files().stream()
                        .map(session.folder()::resolve)
                        .toList();
        if (!remembered.isEmpty()
                && !resumedSinceNamed(history)
                && remembered.stream().allMatch(Files::exists)) {
            return remembered;
        }
        List<Path> own = within(session.folder());
        String recorder = SessionRigs.latest(session).eeg().recorderFolder();
        return own.isEmpty() && recorder != null
                ? RecorderFolder.recordedDuring(recorder, session.info().subject(), history)
                : own;
    }

    /** A later take has recordings that the list lacks. */
    private static boolean resumedSinceNamed(History history) {
        boolean resumed = false;
        for (Entry entry : history.entries()) {
            resumed = entry.event() instanceof Event.TrialStarted
                    || (resumed && !(entry.event() instanceof Event.Recordings));
        }
        return resumed;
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
