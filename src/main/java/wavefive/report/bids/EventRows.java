package wavefive.report.bids;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Step;
import wavefive.regressor.PulseFile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;

/** A session's trials, answers and presses as rows of a table, on the player's clock. */
final class EventRows {
    /** What the tables of events and of behaviour share. */
    static final List<String> COLUMNS = List.of(
            "event",
            "trial_type",
            "stim_file",
            "trial",
            "presentation",
            "status",
            "reason",
            "practice",
            "polarity",
            "level_db",
            "level_unit",
            "pulses",
            "attended",
            "targets",
            "distractors",
            "streams",
            "stream_files",
            "stream_pulses",
            "question",
            "answer",
            "correct",
            "response_time",
            "device",
            "take",
            "output_time",
            "lead_time",
            "code",
            "rest_seconds");

    /**
     * @param seconds since the take began, if that is known
     * @param played null unless it is a trial
     * @param within the trial that it is a sweep of
     */
    record Row(
            int take,
            @Nullable Double seconds,
            @Nullable Presentation played,
            @Nullable Presentation within,
            Map<String, Object> cells) {}

    private final Session session;
    private final SessionState state;
    private final List<Step.Trial> planned;
    private final List<Row> rows = new ArrayList<>();

    EventRows(Session session) {
        this.session = session;
        state = session.state();
        planned = session.plannedTrialsOf(state);
        if (state.presentations().isEmpty()
                && state.events(Event.Answered.class).isEmpty()) {
            throw new InputException(session.folder(), "has no trial and no answer yet. Leave it out of the export.");
        }
        state.presentations().forEach(this::addTrial);
        int take = 0;
        for (JournalEntry entry : state.entries()) {
            if (entry.event() instanceof Event.Opened) {
                take++;
            } else if (entry.event() instanceof Event.Answered answer) {
                addAnswer(take, answer);
            } else if (entry.event() instanceof Event.Rested rested) {
                Map<String, Object> cells = new HashMap<>(Map.of("rest_seconds", seconds(rested.frames())));
                put(
                        cells,
                        "code",
                        session.schedule().steps().get(rested.step()) instanceof Step.Rest rest ? rest.code() : null);
                add("rest", take, seconds(rested.frame()), null, cells);
            } else if (entry.event() instanceof Event.Pressed press) {
                add("press", take, seconds(press.frame()), null, new HashMap<>(Map.of("device", press.device())));
            }
        }
        rows.sort(Comparator.comparingInt(Row::take)
                .thenComparingDouble(row -> row.seconds == null ? Double.MAX_VALUE : row.seconds));
    }

    Session session() {
        return session;
    }

    SessionState state() {
        return state;
    }

    /** In order of time. */
    List<Row> rows() {
        return rows;
    }

    /** The same for every copy of the session, wherever it lies and however far it has got. */
    String fingerprint() {
        return Hashes.of(
                        session.info().subject(),
                        session.info().seed(),
                        state.entries().get(0).time())
                .substring(0, 16);
    }

    SortedSet<String> stimulusFiles() {
        return state.presentations().stream()
                .flatMap(played -> session.schedule().clipOf(planned.get(played.trial() - 1)).files().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void addTrial(Presentation played) {
        Step.Trial trial = planned.get(played.trial() - 1);
        Clip clip = session.schedule().clipOf(trial);
        Map<String, Object> cells = new HashMap<>();
        cells.put("trial_type", trial.condition());
        cells.put("stim_file", clip.file());
        cells.put("trial", trial.number());
        cells.put("presentation", played.number());
        cells.put("status", played.status().id());
        put(cells, "reason", played.reason());
        cells.put("practice", trial.practice());
        cells.put("polarity", trial.polarity());
        put(cells, "level_db", clip.levelDb(played.gainsDb()));
        cells.put("level_unit", clip.levelKind().unit());
        put(cells, "attended", trial.attended());
        put(cells, "lead_time", trial.leadSeconds() > 0 ? trial.leadSeconds() : null);
        Step.Detection detection = trial.detection();
        if (detection != null) {
            cells.put("targets", joined(detection.targets().stream()));
            cells.put("distractors", joined(detection.distractors().stream()));
        }
        List<ClipPart> tracks = clip.tracks();
        if (tracks.size() == 1) {
            put(cells, "pulses", tracks.get(0).pulsesFile());
        } else {
            cells.put("streams", joined(tracks.stream().map(ClipPart::condition)));
            cells.put("stream_files", joined(tracks.stream().map(ClipPart::soundFile)));
            Function<ClipPart, String> pulses = clipPart -> Objects.requireNonNullElse(clipPart.pulsesFile(), "n/a");
            cells.put("stream_pulses", joined(tracks.stream().map(pulses)));
        }
        add("trial", played.take(), seconds(played.frame()), played, cells);
        clip.turnedDown(played.gainsDb()).tracks().forEach(clipPart -> addSweeps(clipPart, clip, trial, played));
    }

    /** Only of a trial that was played whole, since the journal does not tell where another was cut. */
    private void addSweeps(ClipPart clipPart, Clip clip, Step.Trial trial, Presentation played) {
        ClipPart.Sweeps sweeps = clipPart.sweeps();
        if (sweeps == null || clipPart.pulsesFile() == null || !played.isCompleted()) {
            return;
        }
        double[] times = PulseFile.read(session.stimulus(clipPart.pulsesFile()));
        for (int k = 0; k < times.length; k++) {
            Map<String, Object> cells = new HashMap<>(Map.of(
                    "trial_type",
                    clipPart.condition(),
                    "trial",
                    trial.number(),
                    "presentation",
                    played.number(),
                    "status",
                    played.status().id(),
                    "practice",
                    trial.practice(),
                    "polarity",
                    trial.polarity() * sweeps.facts().polarity(k),
                    "level_db",
                    clipPart.heardDb(),
                    "level_unit",
                    clip.levelKindOf(clipPart).unit()));
            put(cells, "code", clipPart.sweepCode());
            rows.add(row(
                    "sweep",
                    played.take(),
                    seconds(played.frame()
                            + Math.round(times[k] * session.schedule().rateHz())),
                    null,
                    played,
                    cells));
        }
    }

    private void addAnswer(int take, Event.Answered answer) {
        List<Step> steps = session.schedule().steps();
        if (answer.step() < 0 || answer.step() >= steps.size() || !(steps.get(answer.step()) instanceof Step.Ask ask)) {
            throw new InputException(
                    session.journalFile(), "answers a question that the schedule lacks. Restore the right journal.");
        }
        Map<String, Object> cells = new HashMap<>();
        cells.put("question", ask.text());
        cells.put("practice", ask.practice());
        cells.put("answer", answer.choice());
        put(cells, "correct", answer.correct());
        cells.put("response_time", answer.reactionSeconds());
        cells.put("device", answer.device());
        Long asked = answer.askedFrame();
        add("question", take, asked == null ? null : seconds(asked), null, cells);
    }

    private void add(
            String event,
            int take,
            @Nullable Double seconds,
            @Nullable Presentation played,
            Map<String, Object> cells) {
        rows.add(row(event, take, seconds, played, null, cells));
    }

    private static Row row(
            String event,
            int take,
            @Nullable Double seconds,
            @Nullable Presentation played,
            @Nullable Presentation within,
            Map<String, Object> cells) {
        cells.put("event", event);
        cells.putIfAbsent("trial_type", event);
        cells.put("take", take);
        put(cells, "output_time", seconds);
        return new Row(take, seconds, played, within, cells);
    }

    double seconds(long frames) {
        return (double) frames / session.schedule().rateHz();
    }

    private static void put(Map<String, Object> cells, String column, @Nullable Object value) {
        if (value != null) {
            cells.put(column, value);
        }
    }

    private static String joined(Stream<?> values) {
        return values.map(String::valueOf).collect(Collectors.joining("|"));
    }
}
