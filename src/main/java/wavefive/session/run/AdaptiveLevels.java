package wavefive.session.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Threshold;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.task.StaircaseProgress;

/** What the answers and looks so far mean for a trial whose level is settled during the run. */
final class AdaptiveLevels {
    private record Slot(Adaptation.Staircase staircase, Adaptation.Round round) {}

    private final Schedule schedule;
    private final Map<Integer, Slot> byTrial = new HashMap<>();
    private final Map<Integer, Slot> byAskStep = new HashMap<>();
    private final Map<Integer, Adaptation.Search> searches = new HashMap<>();
    private final Map<Integer, Adaptation.Relative> relatives = new HashMap<>();

    AdaptiveLevels(Schedule schedule) {
        this.schedule = schedule;
        Adaptation adaptation = schedule.adaptation();
        for (Adaptation.Staircase staircase : adaptation.staircases()) {
            for (Adaptation.Round round : staircase.rounds()) {
                round.trials().forEach(trial -> byTrial.put(trial, new Slot(staircase, round)));
                byAskStep.put(round.askStep(), new Slot(staircase, round));
            }
        }
        adaptation.searches().forEach(search -> search.trials().forEach(trial -> searches.put(trial, search)));
        adaptation.relatives().forEach(relative -> relative.trials().forEach(trial -> relatives.put(trial, relative)));
    }

    /** What must happen before this step, or in its place. */
    Optional<NextAction> before(int index, Step step, SessionState state, boolean liveEeg) {
        Slot slot = step instanceof Step.Trial trial ? byTrial.get(trial.number()) : byAskStep.get(index);
        if (slot != null) {
            return passing(slot, state).map(NextAction.Log::new);
        }
        if (!(step instanceof Step.Trial trial)) {
            return Optional.empty();
        }
        Adaptation.Search search = searches.get(trial.number());
        if (search != null && liveEeg && isDue(search, state)) {
            return Optional.of(new NextAction.SearchStep(search));
        }
        Adaptation.Relative relative = relatives.get(trial.number());
        if (relative == null) {
            return Optional.empty();
        }
        Double levelDb = levelDb(relative, state);
        Clip clip = schedule.clipOf(trial);
        return levelDb != null && levelDb <= clip.levelDb()
                ? Optional.empty()
                : Optional.of(new NextAction.Log(new Event.Passed(
                        "\"" + trial.condition() + "\" was not played: "
                                + (levelDb == null
                                        ? "the track of \"" + relative.staircase() + "\" found no threshold."
                                        : Text.format(
                                                "%s dB SL would be %s %s, above its stated level.",
                                                Text.number(relative.db()),
                                                Text.number(levelDb),
                                                clip.levelKind().unit())),
                        left(relative.trials(), state))));
    }

    /** A question is worthless unless its sounds were just heard whole, so a broken round is never replayed: the next one takes its place. */
    private static Optional<Event.Passed> passing(Slot slot, SessionState state) {
        boolean broken = slot.round.trials().stream()
                .flatMap(trial -> state.latestOf(trial).stream())
                .anyMatch(played -> played.take() != state.takes()
                        || !(played.isCompleted() || state.take().playing().contains(played.number())));
        if (broken) {
            return Optional.of(new Event.Passed(null, slot.round.trials()));
        }
        StaircaseProgress track = StaircaseProgress.of(slot.staircase, state);
        return Optional.of(track)
                .filter(StaircaseProgress::isFinished)
                .map(any -> new Event.Passed(
                        slot.staircase.name() + ": " + track.threshold().inWords() + ".",
                        slot.staircase.rounds().stream()
                                .flatMap(round -> round.trials().stream())
                                .filter(trial -> state.latestOf(trial).isEmpty()
                                        && !state.skippedTrials().contains(trial))
                                .toList()));
    }

    /** The trials that are playing count as if they will turn out well. */
    private static boolean isDue(Adaptation.Search search, SessionState state) {
        long trials = search.trials().stream()
                .flatMap(trial -> state.latestOf(trial).stream())
                .filter(played -> played.isCompleted() || state.take().playing().contains(played.number()))
                .count();
        return trials >= latestLook(search, state).map(Event.Searched::trials).orElse(0) + search.trialsPerLook();
    }

    static Optional<Event.Searched> latestLook(Adaptation.Search search, SessionState state) {
        return state.events(Event.Searched.class).stream()
                .filter(look -> look.stimulus().equals(search.stimulus()))
                .reduce((earlier, later) -> later);
    }

    static List<Integer> left(List<Integer> trials, SessionState state) {
        return trials.stream()
                .filter(trial -> !state.completedTrials().contains(trial)
                        && !state.skippedTrials().contains(trial))
                .toList();
    }

    private @Nullable Double levelDb(Adaptation.Relative relative, SessionState state) {
        Threshold found = StaircaseProgress.of(
                        schedule.adaptation().staircase(relative.staircase()).orElseThrow(), state)
                .threshold();
        Double db = found.db();
        return db == null || found.atMost() ? null : db + relative.db();
    }

    /** By which the trial is turned down from its planned level; empty for most. */
    Map<String, Double> gainsDb(Step.Trial trial, SessionState state) {
        Clip clip = schedule.clipOf(trial);
        Slot slot = byTrial.get(trial.number());
        if (slot != null) {
            Adaptation.Staircase staircase = slot.staircase;
            return Map.of(
                    staircase.part().equals(Clip.WHOLE)
                            ? Clip.WHOLE
                            : clip.tracks().get(0).condition(),
                    Objects.equals(slot.round.signalTrial(), trial.number())
                            ? StaircaseProgress.of(staircase, state).course().nextDb() - staircase.highestDb()
                            : Clip.SILENT_DB);
        }
        Adaptation.Search search = searches.get(trial.number());
        if (search != null) {
            Optional<Event.Searched> look = latestLook(search, state);
            Map<String, Double> gains = new LinkedHashMap<>();
            for (ClipPart clipPart : clip.tracks()) {
                Double levelDb = look.isPresent()
                        ? look.get().nextDb().get(clipPart.condition())
                        : Double.valueOf(search.startDb());
                gains.put(
                        clipPart.condition(),
                        levelDb == null ? Clip.SILENT_DB : Math.min(0, levelDb - clipPart.heardDb()));
            }
            return gains;
        }
        Double levelDb = Optional.ofNullable(relatives.get(trial.number()))
                .map(relative -> levelDb(relative, state))
                .orElse(null);
        return levelDb == null ? Map.of() : Map.of(Clip.WHOLE, Math.min(0, levelDb - clip.levelDb()));
    }
}
