package wavefive.analysis.judge;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Wave;
import wavefive.stats.Medians;

/** Where the neighbours in a level series put each wave V. A listener is early or late at all levels alike. */
final class SeriesLatencies {
    private static final int NEIGHBOURS = 2;

    private SeriesLatencies() {}

    /** How far a wave V strays from where its neighbours put it, as a standard deviation. */
    static double spreadMs(Species species) {
        return species == Species.MOUSE ? 0.25 : 0.5;
    }

    /** For each present response that has a sure wave V at another level nearby. */
    static Map<Response, Double> expectedMs(List<Response> responses, AnalysisSettings settings) {
        Map<Response, Double> expected = new HashMap<>();
        for (LevelSeries series : LevelSeries.among(responses)) {
            List<Response> sure = series.responses().stream()
                    .filter(response -> response.verdict()
                            .wave(Wave.Name.V)
                            .filter(five -> !five.isDoubtful())
                            .isPresent())
                    .toList();
            for (LevelSeries.Step step : series.steps()) {
                // A response's own pick counts too, so that one stray neighbour cannot move a sure wave.
                List<Response> near = sure.stream()
                        .sorted(Comparator.comparingDouble(other -> Math.abs(levelDb(other) - step.levelDb())))
                        .limit(2 * NEIGHBOURS + 1)
                        .toList();
                if (step.isPresent() && near.stream().anyMatch(other -> levelDb(other) != step.levelDb())) {
                    double lateMs = Medians.of(near.stream()
                            .mapToDouble(other -> other.verdict()
                                            .wave(Wave.Name.V)
                                            .orElseThrow()
                                            .latencyMs()
                                    - usualMs(other, settings)));
                    expected.put(step.response(), usualMs(step.response(), settings) + lateMs);
                }
            }
        }
        return expected;
    }

    private static double levelDb(Response response) {
        return Objects.requireNonNull(response.traits()).levelDb();
    }

    private static double usualMs(Response response, AnalysisSettings settings) {
        return ResponseWindow.usual(settings.species(), response.traits()).expectedMs();
    }
}
