package wavefive.analysis;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import wavefive.analysis.clean.Stimulation;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;

/** The regressors of one trial's streams, each read once. Safe from many threads. */
final class TrialRegressors {
    private final PlayedTrial trial;
    private final AnalysisSettings settings;
    private final Map<Regressors.Request, Regressor> read = new HashMap<>();

    TrialRegressors(PlayedTrial trial, AnalysisSettings settings, Regressors regressors) {
        this.trial = trial;
        this.settings = settings;
        requests(trial, settings)
                .forEach(
                        request -> read.computeIfAbsent(request, first -> regressors.get(first.kind(), first.input())));
    }

    static List<Regressors.Request> requests(PlayedTrial trial, AnalysisSettings settings) {
        return trial.streams().stream()
                .flatMap(stream -> settings.regressorsFor(stream).stream()
                        .map(kind -> new Regressors.Request(kind, stream.input())))
                .toList();
    }

    PlayedTrial trial() {
        return trial;
    }

    Regressor get(PlayedTrial.Stream stream, RegressorKind kind) {
        return Objects.requireNonNull(read.get(new Regressors.Request(kind, stream.input())));
    }

    Stimulation stimulation(PlayedTrial.Stream stream, RegressorKind kind) {
        return new Stimulation(get(stream, kind).rows()[0], kind.needsPulses());
    }

    /** For each stream that was heard, by its condition: its pulses, or else its first regressor. */
    Map<String, Stimulation> heard() {
        Map<String, Stimulation> heard = new LinkedHashMap<>();
        for (PlayedTrial.Stream stream : trial.streams()) {
            List<RegressorKind> kinds = settings.regressorsFor(stream);
            if (!stream.isFake() && !kinds.isEmpty()) {
                RegressorKind kind = kinds.contains(RegressorKind.PULSES) ? RegressorKind.PULSES : kinds.get(0);
                heard.put(stream.condition(), stimulation(stream, kind));
            }
        }
        return heard;
    }

    List<Stimulation> stimulations() {
        return List.copyOf(heard().values());
    }
}
