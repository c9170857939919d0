package wavefive.session.journal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.HashTreePSet;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pcollections.PSortedMap;
import org.pcollections.PVector;
import org.pcollections.TreePMap;
import org.pcollections.TreePVector;

/**
 * The state of a session: what its journal adds up to. It never changes, so any thread may keep one. Each entry gives
 * a new state, which shares nearly all of its memory with the one before.
 */
public final class SessionState {
    public static final SessionState EMPTY = new SessionState(
            TreePVector.empty(),
            Played.NONE,
            TakeState.NONE,
            HashTreePSet.empty(),
            HashTreePMap.empty(),
            Answers.NONE,
            0);

    /**
     * @param lastStep the latest text or question that was dealt with, from 0; they come in the schedule's order
     * @param scored the answers that could be right or wrong
     */
    public record Answers(int lastStep, int given, int scored, int correct) {
        static final Answers NONE = new Answers(-1, 0, 0, 0);

        Answers after(Event event) {
            if (event instanceof Event.Shown shown) {
                return new Answers(Math.max(lastStep, shown.step()), given, scored, correct);
            }
            if (event instanceof Event.Answered answer) {
                return new Answers(
                        Math.max(lastStep, answer.step()),
                        given + 1,
                        scored + (answer.correct() == null ? 0 : 1),
                        correct + (Boolean.TRUE.equals(answer.correct()) ? 1 : 0));
            }
            return this;
        }
    }

    /**
     * @param latest for each trial, the number of its latest presentation
     * @param completed the trials whose latest presentation is completed
     */
    private record Played(
            PSortedMap<Integer, Presentation> byNumber, PMap<Integer, Integer> latest, PSet<Integer> completed) {
        static final Played NONE = new Played(TreePMap.empty(), HashTreePMap.empty(), HashTreePSet.empty());

        Played with(Presentation presentation) {
            Integer trial = presentation.trial();
            int last = Math.max(presentation.number(), latest.getOrDefault(trial, 0));
            return new Played(
                    byNumber.plus(presentation.number(), presentation),
                    latest.plus(trial, last),
                    last != presentation.number()
                            ? completed
                            : presentation.isCompleted() ? completed.plus(trial) : completed.minus(trial));
        }
    }

    private final PVector<JournalEntry> entries;
    private final Played played;
    private final TakeState take;
    private final PSet<Integer> skipped;
    private final PMap<String, Integer> looks;
    private final Answers answers;
    private final int faults;

    private SessionState(
            PVector<JournalEntry> entries,
            Played played,
            TakeState take,
            PSet<Integer> skipped,
            PMap<String, Integer> looks,
            Answers answers,
            int faults) {
        this.entries = entries;
        this.played = played;
        this.take = take;
        this.skipped = skipped;
        this.looks = looks;
        this.answers = answers;
        this.faults = faults;
    }

    public static SessionState of(List<JournalEntry> entries) {
        SessionState state = EMPTY;
        for (JournalEntry entry : entries) {
            state = state.after(entry);
        }
        return state;
    }

    /** For following a run, or for asking what an event would lead to. Its time is now. */
    public SessionState after(Event event) {
        return after(JournalEntry.now(event));
    }

    /** As the next take will find it. */
    public SessionState resumed() {
        return after(new Event.Opened("", ""));
    }

    SessionState after(JournalEntry entry) {
        Event event = entry.event();
        Presentation changed = changedBy(event);
        Event.Looked look = event instanceof Event.Looked looked ? looked : null;
        return new SessionState(
                entries.plus(entry),
                changed == null ? played : played.with(changed),
                event instanceof Event.Opened
                        ? take.next(played.completed.plusAll(skipped))
                        : take.after(event, changed),
                event instanceof Event.Skipping skip && !skip.skippedTrials().isEmpty()
                        ? skipped.plusAll(skip.skippedTrials())
                        : skipped,
                look == null ? looks : looks.plus(look.condition(), look.finishes() ? look.looks() : look.look()),
                answers.after(event),
                faults + (event instanceof Event.Fault ? 1 : 0));
    }

    /** The presentation that an event is about, as it is after it. */
    private @Nullable Presentation changedBy(Event event) {
        if (event instanceof Event.TrialStarted started) {
            return Presentation.begun(started, take.number());
        }
        if (event instanceof Event.TrialEnded end) {
            return presentation(end.presentation())
                    .map(begun -> begun.ended(end))
                    .orElse(null);
        }
        return event instanceof Event.Recorded found
                ? presentation(found.presentation()).map(Presentation::found).orElse(null)
                : null;
    }

    public List<JournalEntry> entries() {
        return entries;
    }

    public <E extends Event> List<E> events(Class<E> kind) {
        return entries.stream()
                .map(JournalEntry::event)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** In playing order. */
    public List<Presentation> presentations() {
        return new ArrayList<>(played.byNumber.values());
    }

    /** Those from this number on, in playing order. */
    public Collection<Presentation> presentationsFrom(int number) {
        return played.byNumber.tailMap(number, true).values();
    }

    public Optional<Presentation> presentation(int number) {
        return Optional.ofNullable(played.byNumber.get(number));
    }

    public Optional<Presentation> latestOf(int trial) {
        return Optional.ofNullable(played.latest.get(trial)).flatMap(this::presentation);
    }

    /** Those that were played whole, and are not known to be missing from the recording. */
    public Set<Integer> completedTrials() {
        return played.completed;
    }

    /** Those that a stopping rule, a track or a search has made needless. */
    public Set<Integer> skippedTrials() {
        return skipped;
    }

    /** The latest look at a condition, from 1, or all its looks once it is finished; 0 before the first. */
    public int looksTaken(String condition) {
        return looks.getOrDefault(condition, 0);
    }

    public Answers answers() {
        return answers;
    }

    public int faults() {
        return faults;
    }

    /** The latest take, whether or not it has ended. */
    public TakeState take() {
        return take;
    }

    public int takes() {
        return take.number();
    }

    /** When a trial last ended, or the epoch if none has. */
    public Instant lastTrialTime() {
        return entries.stream()
                .filter(entry -> entry.event() instanceof Event.TrialEnded)
                .reduce((earlier, later) -> later)
                .map(JournalEntry::instant)
                .orElse(Instant.EPOCH);
    }
}
