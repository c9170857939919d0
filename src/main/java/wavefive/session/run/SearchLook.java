package wavefive.session.run;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Threshold;
import wavefive.analysis.threshold.SeriesThreshold;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;

/** Turns the live responses of a threshold search into its next levels. */
final class SearchLook {
    private final Adaptation.Search search;
    private final SessionState state;
    private final int done;

    /** For each of the stimulus's tracks, its conditions at the levels that were played. */
    private final Map<String, Set<String>> series = new LinkedHashMap<>();

    SearchLook(Schedule schedule, Adaptation.Search search, SessionState state) {
        this.search = search;
        this.state = state;
        List<Step.Trial> planned = schedule.trials();
        List<Presentation> completed = search.trials().stream()
                .flatMap(trial -> state.latestOf(trial).stream())
                .filter(Presentation::isCompleted)
                .toList();
        done = completed.size();
        search.trials()
                .forEach(trial -> schedule.clipOf(planned.get(trial - 1))
                        .tracks()
                        .forEach(clipPart -> series.putIfAbsent(clipPart.condition(), new LinkedHashSet<>())));
        for (Presentation played : completed) {
            for (ClipPart clipPart : schedule.clipOf(planned.get(played.trial() - 1))
                    .turnedDown(played.gainsDb())
                    .tracks()) {
                Objects.requireNonNull(
                                series.get(clipPart.facet().withSeriesDb(null).condition()))
                        .add(clipPart.condition());
            }
        }
    }

    int trialsDone() {
        return done;
    }

    /** The responses that the decision needs: those of the sounds that are not finished. */
    List<String> conditions() {
        return series.entrySet().stream()
                .filter(entry -> currentDb(entry.getKey()) != null)
                .flatMap(entry -> entry.getValue().stream())
                .toList();
    }

    private @Nullable Double currentDb(String track) {
        Optional<Event.Searched> look = AdaptiveLevels.latestLook(search, state);
        return look.isPresent() ? look.get().nextDb().get(track) : Double.valueOf(search.startDb());
    }

    /** A sound without any response stays at its level, and a finished one stays silent. */
    Event.Searched decide(List<Response> found, AnalysisSettings settings) {
        Map<String, Threshold> thresholds = new LinkedHashMap<>();
        AdaptiveLevels.latestLook(search, state)
                .ifPresent(look -> look.thresholds().forEach(known -> thresholds.put(known.name(), known)));
        Map<String, Double> nextDb = new LinkedHashMap<>();
        series.forEach((track, conditions) -> {
            List<Response> own = found.stream()
                    .filter(response -> conditions.contains(response.condition()))
                    .toList();
            Double nowDb = currentDb(track);
            if (nowDb != null && own.isEmpty()) {
                nextDb.put(track, nowDb);
            } else if (nowDb != null) {
                var estimate = new SeriesThreshold(
                        own,
                        settings.species(),
                        search.levels().lowestDb(),
                        search.levels().highestDb());
                Threshold threshold = estimate.threshold(settings);
                thresholds.put(threshold.name(), threshold);
                estimate.nextDb(
                                search.levels(),
                                own.stream()
                                        .mapToDouble(response -> (double) response.trials() / search.trialsPerLook())
                                        .toArray())
                        .ifPresent(db -> nextDb.put(track, db));
            }
        });
        return new Event.Searched(
                search.stimulus(),
                done,
                nextDb,
                List.copyOf(thresholds.values()),
                nextDb.isEmpty() ? AdaptiveLevels.left(search.trials(), state) : List.of());
    }
}
