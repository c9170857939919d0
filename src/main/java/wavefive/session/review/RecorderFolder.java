package wavefive.session.review;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import wavefive.io.InputException;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.session.journal.Event;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.SessionState;

/**
 * Picks a session's recordings from the recorder's folder by when they were made. Without identity triggers,
 * nothing later could tell another listener's recording apart, so in doubt none is picked.
 */
final class RecorderFolder {
    private static final Pattern SUBJECT = Pattern.compile("(?i)(?<![a-z])sub-([a-z0-9]+)");
    /** File times are rounded to two seconds on some disks. */
    private static final int SLACK_SECONDS = 3;

    private record TimeRange(Path file, Instant start, Instant end) {}

    private RecorderFolder() {}

    /** In order of time. */
    static List<Path> recordedDuring(String folder, String subject, SessionState state) {
        List<TimeRange> spans = new ArrayList<>();
        try {
            NavigableSet<Instant> onsets = state.entries().stream()
                    .filter(entry -> entry.event() instanceof Event.TrialStarted)
                    .map(JournalEntry::instant)
                    .collect(Collectors.toCollection(TreeSet::new));
            for (Path file : onsets.isEmpty() ? List.<Path>of() : SessionRecordings.within(Path.of(folder))) {
                if (!namesAnother(file, subject)) {
                    spanOf(file, onsets.first())
                            .filter(timeRange -> !onsets.subSet(timeRange.start(), timeRange.end())
                                    .isEmpty())
                            .ifPresent(spans::add);
                }
            }
        } catch (InputException | InvalidPathException | UncheckedIOException | DateTimeParseException e) {
            // As on the analyst's computer, which lacks the folder. The file is then asked for.
            return List.of();
        }
        spans.sort(Comparator.comparing(TimeRange::start));
        for (int i = 1; i < spans.size(); i++) {
            // One amplifier makes one recording at a time, so one of the two is a copy or from another booth.
            if (spans.get(i)
                    .start()
                    .plusSeconds(SLACK_SECONDS)
                    .isBefore(spans.get(i - 1).end())) {
                return List.of();
            }
        }
        return spans.stream().map(TimeRange::file).toList();
    }

    private static boolean namesAnother(Path file, String subject) {
        Matcher label = SUBJECT.matcher(String.valueOf(file.getFileName()));
        return label.find() && !label.group(1).equalsIgnoreCase(subject.replaceAll("(?i)^sub-|[^a-z0-9]", ""));
    }

    /** A recording ends when its samples were last written. Older ones are not opened, as there may be thousands. */
    private static Optional<TimeRange> spanOf(Path file, Instant notBefore) {
        try {
            Instant end = lastWritten(file);
            if (end.isBefore(notBefore)) {
                return Optional.empty();
            }
            try (Recording recording = Recordings.open(file)) {
                long millis = Math.round(1000 * recording.samples() / recording.rateHz());
                return Optional.of(new TimeRange(file, end.minusMillis(millis), end));
            }
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Of a recording's samples; the epoch if that cannot be told. */
    static Instant lastWritten(Path file) {
        Path samples = file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".eeg");
        return Instant.ofEpochMilli(
                (Files.exists(samples) ? samples : file).toFile().lastModified());
    }
}
