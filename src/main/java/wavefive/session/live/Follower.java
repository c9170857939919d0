package wavefive.session.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import wavefive.analysis.Totals;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Placement;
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
import wavefive.session.journal.History;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveView.Alarm;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionTrials;

/** Brings the totals up to what the journal says was played. It belongs to the live analysis's thread. */
final class Follower {
    private static final String NOT_YET = "it has yet to be analysed";

    private final Session session;
    private final History earlier;
    private final LiveEeg eeg;
    private final Regressors regressors;
    private final BooleanSupplier abandoned;
    private final AnalysisSettings settings;
    private final List<Step.Trial> planned;
    private final Window window;
    private final Progression progression;
    private final Alarms alarms = new Alarms();
    /** This take's, in playing order. */
    private final List<Presentation> presentations = new ArrayList<>();

    private final Map<Integer, Integer> placesByNumber = new HashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();
    private Totals totals;
    /** The presentations before this place are dealt with. */
    private int next;

    private boolean stale;
    private boolean placedAnew;

    Follower(Session session, History earlier, LiveEeg eeg, Regressors regressors, BooleanSupplier abandoned) {
        this.session = session;
        this.earlier = earlier;
        this.eeg = eeg;
        this.regressors = regressors;
        this.abandoned = abandoned;
        Map<String, Looks> looks = Looks.of(session.info().paradigm(), session.schedule());
        Map<String, Integer> counts = new HashMap<>();
        looks.values().forEach(plan -> plan.responses().forEach(name -> counts.merge(name, plan.count(), Math::max)));
        settings = SessionAnalysis.settings(session).toBuilder().looks(counts).build();
        planned = session.plannedTrialsOf(earlier);
        window = new Window(settings);
        progression = new Progression(looks);
        earlier.events(Event.Looked.class).forEach(progression::note);
        totals = emptyTotals();
        stale = !earlier.completedTrials().isEmpty();
    }

    void hear(Event event) {
        if (event instanceof Event.TrialStarted started) {
            placesByNumber.put(started.presentation(), presentations.size());
            presentations.add(Presentation.begun(started, earlier.takes() + 1));
        } else if (event instanceof Event.TrialEnded end) {
            int place = placesByNumber.getOrDefault(end.presentation(), -1);
            // A sum cannot give a trial back.
            if (place < next && presentations.get(place).isCompleted()) {
                stale = true;
                progression.forgetResponses();
            }
            presentations.set(place, presentations.get(place).ended(end));
        } else if (event instanceof Event.Looked look) {
            progression.note(look);
        }
    }

    /** Whether a completed trial waits for its turn. Trials end in playing order, unless they have failed. */
    boolean hasWork() {
        return stale
                || presentations.subList(next, presentations.size()).stream().anyMatch(Presentation::isCompleted);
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
        int index = IntStream.range(next, presentations.size())
                .filter(i -> presentations.get(i).status() == TrialStatus.COMPLETED)
                .findFirst()
                .orElseThrow();
        // Practice is placed too, so that faults show before the trials that count.
        List<PlayedTrial> trials = IntStream.range(window.firstTrial(), presentations.size())
                .mapToObj(i -> i > index
                        ? played(i).withUnusableBecause(NOT_YET)
                        : presentations.get(i).isCompleted() ? played(i).withUnusableBecause(null) : played(i))
                .toList();
        try (Window.Attempt attempt = window.place(trials.get(index - window.firstTrial()), trials, eeg.parts())) {
            Placement placement = attempt.placement();
            if (placement == null ? !markersDue : !attempt.complete() && !tailDue) {
                return false;
            }
            String fault = attempt.fault();
            alarms.set(Alarm.Kind.MARKER, fault == null ? List.of() : List.of(fault));
            if (placement != null) {
                var reader = new EpochReader(List.of(placement.stretch().recording()), settings);
                List<String> broken =
                        played(index).isPractice() ? reader.read(placement).broken() : add(placement, reader);
                alarms.checkElectrodes(broken, ChannelNoise.microvolts(placement, settings));
                window.advance(index, attempt, placement);
            }
        }
        next = index + 1;
        if (totals.used() == Window.PLACED_TRIALS) {
            placeFirstTrialsAnew();
        }
        return true;
    }

    /** The first trials were placed while the drift was hardly known. Once, that is made good. */
    void placeFirstTrialsAnew() {
        if (!placedAnew && next > 0 && totals.used() <= Window.PLACED_TRIALS) {
            placedAnew = true;
            stale = true;
        }
    }

    private List<String> add(Placement placement, EpochReader reader) {
        placement.trial().streams().forEach(stream -> changed.add(stream.condition()));
        return totals.add(placement, reader);
    }

    /** Takes in all that came before the next trial, by a full alignment. */
    private void startOver() {
        totals = emptyTotals();
        List<PlayedTrial> trials = new ArrayList<>(SessionTrials.of(session, earlier));
        List<Recording> recordings = new ArrayList<>();
        try {
            List<Path> files = new ArrayList<>(
                    earlier.completedTrials().isEmpty() ? List.of() : SessionRecordings.find(session, earlier));
            List<Path> own = eeg.parts().stream().map(LiveEeg.Part::header).toList();
            files.removeIf(file -> own.stream().anyMatch(part -> isSame(part, file)));
            if (next > 0) {
                files.addAll(own);
                IntStream.range(0, presentations.size())
                        .forEach(
                                i -> trials.add(i < next ? played(i) : played(i).withUnusableBecause(NOT_YET)));
            }
            files.forEach(file -> recordings.add(Recordings.open(file, settings.triggers())));
            if (recordings.isEmpty()) {
                throw new InputException("Their recording is not in the session folder.");
            }
            var reader = new EpochReader(recordings, settings);
            Aligner.align(recordings, trials, settings).placements().stream()
                    .takeWhile(placement -> !abandoned.getAsBoolean())
                    .forEachOrdered(placement -> add(placement, reader));
        } catch (InputException e) {
            alarms.set(Alarm.Kind.ANALYSIS, List.of("The live responses lack the earlier trials. " + e.getMessage()));
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    private static boolean isSame(Path one, Path other) {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private Totals emptyTotals() {
        return new Totals(SessionTrials.planned(session), settings, regressors);
    }

    private PlayedTrial played(int index) {
        Presentation presentation = presentations.get(index);
        return SessionTrials.played(session, planned.get(presentation.trial() - 1), presentation);
    }

    List<Response> responses(Collection<String> conditions) {
        return totals.leadingResponses(conditions);
    }

    List<Alarm> alarms() {
        return alarms.holding();
    }

    LiveView view() {
        responses(changed).forEach(progression::note);
        changed.clear();
        return new LiveView(progression.conditions(), alarms.holding(), totals.used());
    }

    Totals totals() {
        return totals;
    }
}
