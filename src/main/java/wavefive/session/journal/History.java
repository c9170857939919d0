package wavefive.session.journal;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a journal's entries add up to. */
public final class History {
    /** A crash loses one trial's line at most, but a power cut can lose a few more from the disk's own cache. */
    private static final int SKIPPED_AFTER_CRASH = 8;

    private final List<Entry> entries;
    private final Map<Integer, Presentation> presentations = new LinkedHashMap<>();
    private final Set<Integer> answeredSteps = new HashSet<>();
    private int takes;

    public History(List<Entry> entries) {
        this.entries = List.copyOf(entries);
        for (Entry entry : entries) {
            add(entry.event());
        }
    }

    private void add(Event event) {
        if (event instanceof Event.Opened) {
            takes++;
        } else if (event instanceof Event.TrialStarted s) {
            presentations.put(s.presentation(), Presentation.begun(s, takes));
        } else if (event instanceof Event.TrialEnded end) {
            presentations.computeIfPresent(end.presentation(), (number, begun) -> begun.ended(end));
        } else if (event instanceof Event.Shown shown) {
            answeredSteps.add(shown.step());
        } else if (event instanceof Event.Answered answer) {
            answeredSteps.add(answer.step());
        }
    }

    public List<Entry> entries() {
        return entries;
    }

    public <E extends Event> List<E> events(Class<E> kind) {
        return entries.stream()
                .map(Entry::event)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** In playing order. */
    public List<Presentation> presentations() {
        return new ArrayList<>(presentations.values());
    }

    public Set<Integer> completedTrials() {
        return presentations.values().stream()
                .filter(Presentation::isCompleted)
                .map(Presentation::trial)
                .collect(Collectors.toSet());
    }

    /** Those that a stopping rule has made needless. */
    public Set<Integer> skippedTrials() {
        return events(Event.Looked.class).stream()
                .flatMap(look -> look.skippedTrials().stream())
                .collect(Collectors.toSet());
    }

    /** Whether this text or question has been dealt with. */
    public boolean isAnswered(int step) {
        return answeredSteps.contains(step);
    }

    /** When a trial last ended, or the epoch if none has. */
    public Instant lastTrialTime() {
        return entries.stream()
                .filter(entry -> entry.event() instanceof Event.TrialEnded)
                .reduce((earlier, later) -> later)
                .map(entry -> OffsetDateTime.parse(entry.time()).toInstant())
                .orElse(Instant.EPOCH);
    }

    public int takes() {
        return takes;
    }

    /**
     * The first presentation number of the next take. Each take since the last known trial may have sounded some that a
     * crash kept out of the journal, and an identity must never be used twice, so those numbers are skipped.
     */
    public int nextPresentation() {
        int next = 1;
        boolean open = false;
        for (Entry entry : entries) {
            if (entry.event() instanceof Event.TrialStarted started) {
                next = started.presentation() + 1;
            } else if (entry.event() instanceof Event.Opened) {
                next += open ? SKIPPED_AFTER_CRASH : 0;
                open = true;
            } else if (entry.event() instanceof Event.Closed) {
                open = false;
            }
        }
        return next + (open ? SKIPPED_AFTER_CRASH : 0);
    }
}
