package wavefive.session.safety;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.SessionState;

/**
 * What a subject has heard in the last 24 hours, by the journals of one session and of the sessions beside it. Every
 * trial that began counts in full.
 *
 * @param unread folders that may hold more, but could not be read
 */
record DailyExposure(Dose dose, List<Path> unread) {
    private static final Duration SPAN = Duration.ofHours(24);

    static DailyExposure of(Schedule schedule, RigProfile rig, Path folder, String subject, SessionState state) {
        Instant since = Instant.now().minus(SPAN);
        Dose dose = heard(schedule, state, since);
        List<Path> unread = new ArrayList<>();
        // A simulated listener is new at each session.
        for (Path other : rig.simulated() ? List.<Path>of() : neighbours(folder, unread)) {
            try {
                if (!Files.getLastModifiedTime(Session.journalIn(other))
                        .toInstant()
                        .isBefore(since)) {
                    Session session = Session.open(other);
                    if (session.info().subject().equalsIgnoreCase(subject)
                            && !session.info().rig().simulated()) {
                        dose = dose.plus(heard(session.schedule(), session.state(), since));
                    }
                }
            } catch (IOException | InputException e) {
                unread.add(other);
            }
        }
        return new DailyExposure(dose, unread);
    }

    private static List<Path> neighbours(Path folder, List<Path> unread) {
        Path own = folder.toAbsolutePath().normalize();
        Path parent = SafeFiles.folderOf(own);
        if (Files.notExists(parent)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(parent)) {
            return folders.filter(other -> !other.equals(own))
                    .filter(other -> Session.isSession(other) && Files.exists(Session.journalIn(other)))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            unread.add(parent);
            return List.of();
        }
    }

    private static Dose heard(Schedule schedule, SessionState state, Instant since) {
        List<Step.Trial> planned = schedule.trials();
        List<Step.Trial> heard = new ArrayList<>();
        for (JournalEntry entry : state.entries()) {
            if (entry.event() instanceof Event.TrialStarted started && !isBefore(entry, since)) {
                if (started.trial() < 1 || started.trial() > planned.size()) {
                    throw new InputException("The journal names trial " + started.trial()
                            + ", which the schedule lacks. Is it from another session? Restore the right one.");
                }
                heard.add(planned.get(started.trial() - 1));
            }
        }
        return Dose.of(schedule, heard);
    }

    private static boolean isBefore(JournalEntry entry, Instant instant) {
        try {
            return OffsetDateTime.parse(entry.time()).toInstant().isBefore(instant);
        } catch (DateTimeParseException e) {
            // In doubt, it was today.
            return false;
        }
    }
}
