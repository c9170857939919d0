package wavefive.session.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.SessionSums;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.clean.ChannelNoise;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Response;
import wavefive.io.InputException;
import wavefive.paradigm.schedule.Step;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.regressor.Regressors;
import wavefive.rig.live.LiveEeg;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveView.Alarm;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionTrials;

/** Brings the totals up to what the journal says was played. It belongs to the live analysis's thread. */
final class JournalFollower {
    private static final String NOT_YET = "it has yet to be analysed";

    private final Session session;
    private final SessionState earlier;
    private final LiveEeg eeg;
    private final Regressors regressors;
    private final BooleanSupplier abandoned;
    private final AnalysisSettings settings;
    private final List<Step.Trial> planned;
    private final LiveAligner liveAligner;
    private final ResponseHistory responseHistory;
    private final Alarms alarms = new Alarms();
    private final Consumer<LiveAnalysis.RecordingCheck> findings;

    /** The numbers of a take's presentations follow each other, so a place in it gives the number. */
    private final int firstNumber;

    private SessionState state;
    private final Set<String> changed = new LinkedHashSet<>();
    private SessionSums sessionSums;
    /** The presentations before this place are dealt with. */
    private int next;

    private boolean stale;
    private boolean placedAnew;

    JournalFollower(
            Session session,
            SessionState earlier,
            LiveEeg eeg,
            Regressors regressors,
            BooleanSupplier abandoned,
            Consumer<LiveAnalysis.RecordingCheck> findings) {
        this.findings = findings;
        this.state = earlier;
        this.firstNumber = earlier.resumed().take().nextPresentation();
        this.session = session;
        this.earlier = earlier;
        this.eeg = eeg;
        this.regressors = regressors;
        this.abandoned = abandoned;
        Map<String, InterimLooks> looks = InterimLooks.of(session.info().paradigm(), session.schedule());
        Map<String, Integer> counts = new HashMap<>();
        looks.values().forEach(plan -> plan.responses().forEach(name -> counts.merge(name, plan.count(), Math::max)));
        settings = SessionAnalysis.settings(session).toBuilder().looks(counts).build();
        planned = session.plannedTrialsOf(earlier);
        liveAligner = new LiveAligner(settings);
        responseHistory = new ResponseHistory(looks);
        earlier.events(Event.Looked.class).forEach(responseHistory::note);
        sessionSums = emptyTotals();
        stale = !earlier.completedTrials().isEmpty();
    }

    void hear(Event event) {
        SessionState before = state;
        state = state.after(event);
        if (event instanceof Event.TrialEnded end) {
            // A trial cannot be taken out of the sums, so a rejection restarts them. A lost trial was never added.
            if (end.presentation() < firstNumber + next
                    && end.status() != TrialStatus.LOST
                    && before.presentation(end.presentation())
                            .filter(Presentation::isCompleted)
                            .isPresent()) {
                stale = true;
                responseHistory.forgetResponses();
            }
        } else if (event instanceof Event.Looked look) {
            responseHistory.note(look);
        }
    }

    /** Whether a completed trial waits for its turn. Trials end in playing order, unless they have failed. */
    boolean hasWork() {
        return stale || nextCompleted().isPresent();
    }

    private OptionalInt nextCompleted() {
        return IntStream.range(next, begun())
                .filter(i -> presentation(i).isCompleted())
                .findFirst();
    }

    /** How many presentations this take has. */
    private int begun() {
        return state.takes() > earlier.takes() ? state.take().nextPresentation() - firstNumber : 0;
    }

    private Presentation presentation(int index) {
        return state.presentation(firstNumber + index).orElseThrow();
    }

    /**
     * Deals with the next completed trial. False if that needs more EEG.
     *
     * @param markersDue whether its markers would have arrived by now
     * @param tailDue whether it is no use waiting for the EEG that follows it
     */
    boolean step(boolean markersDue, boolean tailDue) {
        if (stale) {
            stale = false;
            startOver();
            return true;
        }
        int index = nextCompleted().orElseThrow();
        // Practice is placed too, so that faults show before the trials that count.
        List<PlayedTrial> trials = IntStream.range(liveAligner.firstTrial(), begun())
                .mapToObj(i -> i > index
                        ? played(i).withUnusableBecause(NOT_YET)
                        : presentation(i).isCompleted() ? played(i).withUnusableBecause(null) : played(i))
                .toList();
        try (LiveAligner.Attempt attempt =
                liveAligner.place(trials.get(index - liveAligner.firstTrial()), trials, eeg.parts())) {
            AlignedTrial alignedTrial = attempt.alignedTrial();
            if (alignedTrial == null ? !markersDue : !attempt.complete() && !tailDue) {
                return false;
            }
            String lost = attempt.lostBecause();
            alarms.set(
                    Alarm.Kind.MARKER,
                    Stream.ofNullable(
                                    lost == null
                                            ? attempt.fault()
                                            : "The last trial is lost: " + lost
                                                    + ". Pause, and check the trigger cable and the recorder.")
                            .toList());
            boolean practice = played(index).isPractice();
            if (alignedTrial != null) {
                var reader = new EpochReader(List.of(alignedTrial.stretch().recording()), settings);
                int used = sessionSums.used();
                List<String> broken = practice || !settings.measuresAbr()
                        ? reader.read(alignedTrial).broken()
                        : add(alignedTrial, reader);
                Map<String, Double> noise = ChannelNoise.microvolts(alignedTrial, settings);
                alarms.checkElectrodes(broken, noise);
                lost = sessionSums.used() == used && noise.isEmpty() ? "its EEG was flat or railing" : null;
                liveAligner.advance(index, attempt, alignedTrial);
            }
            // Practice needs no EEG, so it is not played again.
            findings.accept(new LiveAnalysis.RecordingCheck(firstNumber + index, practice ? null : lost));
        }
        next = index + 1;
        if (sessionSums.used() == LiveAligner.PLACED_TRIALS) {
            placeFirstTrialsAnew();
        }
        return true;
    }

    /** The first trials were placed while the drift was hardly known. They are aligned again, once. */
    void placeFirstTrialsAnew() {
        if (!placedAnew && next > 0 && sessionSums.used() <= LiveAligner.PLACED_TRIALS) {
            placedAnew = true;
            stale = true;
        }
    }

    private List<String> add(AlignedTrial alignedTrial, EpochReader reader) {
        alignedTrial.trial().streams().forEach(stream -> changed.add(stream.condition()));
        return sessionSums.add(alignedTrial, reader);
    }

    /** Takes in all that came before the next trial, by a full alignment. */
    private void startOver() {
        sessionSums = emptyTotals();
        if (!settings.measuresAbr()) {
            return;
        }
        List<PlayedTrial> trials = new ArrayList<>(SessionTrials.of(session, earlier));
        List<Recording> recordings = new ArrayList<>();
        try {
            List<Path> files = new ArrayList<>(
                    earlier.completedTrials().isEmpty() ? List.of() : SessionRecordings.find(session, earlier));
            List<Path> own = eeg.parts().stream().map(LiveEeg.Part::header).toList();
            files.removeIf(file -> own.stream().anyMatch(part -> isSame(part, file)));
            if (next > 0) {
                files.addAll(own);
                IntStream.range(0, begun())
                        .forEach(
                                i -> trials.add(i < next ? played(i) : played(i).withUnusableBecause(NOT_YET)));
            }
            files.forEach(file -> recordings.add(Recordings.open(file, settings.triggers())));
            if (recordings.isEmpty()) {
                throw new InputException("Their recording is not in the session folder.");
            }
            var reader = new EpochReader(recordings, settings);
            Aligner.align(recordings, trials, settings).alignedTrials().stream()
                    .takeWhile(alignedTrial -> !abandoned.getAsBoolean())
                    .forEachOrdered(alignedTrial -> add(alignedTrial, reader));
        } catch (InputException e) {
            alarms.set(Alarm.Kind.ANALYSIS, List.of("The live responses lack the earlier trials. " + e.getMessage()));
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    private static boolean isSame(Path one, Path other) {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private SessionSums emptyTotals() {
        return new SessionSums(SessionTrials.planned(session), settings, regressors);
    }

    private PlayedTrial played(int index) {
        Presentation presentation = presentation(index);
        return SessionTrials.played(session, planned.get(presentation.trial() - 1), presentation);
    }

    List<Response> responses(Collection<String> conditions) {
        return sessionSums.leadingResponses(conditions);
    }

    List<Alarm> alarms() {
        return alarms.holding();
    }

    LiveView view() {
        responses(changed).forEach(responseHistory::note);
        changed.clear();
        return new LiveView(responseHistory.conditions(), alarms.holding(), sessionSums.used());
    }

    SessionSums totals() {
        return sessionSums;
    }
}
