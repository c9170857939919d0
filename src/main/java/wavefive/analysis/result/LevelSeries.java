package wavefive.analysis.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import wavefive.analysis.input.Traits;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.stimulus.Facet;

/**
 * The responses to one sound at two or more levels.
 *
 * @param steps the loudest first
 */
public record LevelSeries(Facet facet, RegressorKind regressor, String levelUnit, List<Step> steps) {
    public record Step(double levelDb, Response response) {
        public boolean isPresent() {
            return response.verdict() instanceof Verdict.Present;
        }
    }

    private record Key(Facet facet, RegressorKind regressor, String levelUnit) {}

    /** Conditions that share a level make no series. */
    public static List<LevelSeries> among(List<Response> responses) {
        Map<Key, List<Step>> groups = new LinkedHashMap<>();
        for (Response response : responses) {
            Traits traits = response.traits();
            if (traits != null) {
                groups.computeIfAbsent(
                                new Key(traits.facet().withSeriesDb(null), response.regressor(), traits.levelUnit()),
                                first -> new ArrayList<>())
                        .add(new Step(traits.levelDb(), response));
            }
        }
        List<LevelSeries> found = new ArrayList<>();
        groups.forEach((key, steps) -> {
            if (steps.size() > 1
                    && steps.stream().mapToDouble(Step::levelDb).distinct().count() == steps.size()) {
                steps.sort(Comparator.comparingDouble(Step::levelDb).reversed());
                found.add(new LevelSeries(key.facet, key.regressor, key.levelUnit, List.copyOf(steps)));
            }
        });
        return found;
    }

    /** That of its conditions, without the level. */
    public String name() {
        return nameOf(steps.get(0).response());
    }

    /** A stream's band and ear are part of that name only if its conditions tell them. */
    public static String nameOf(Response member) {
        Facet facet = Objects.requireNonNull(member.traits()).facet();
        Double levelDb = facet.seriesDb();
        return facet.stream() == null || levelDb == null
                ? facet.withSeriesDb(null).condition()
                : member.condition().replaceFirst("(.*) " + Pattern.quote(Text.number(levelDb)) + " dB", "$1");
    }

    public List<Response> responses() {
        return steps.stream().map(Step::response).toList();
    }

    public Optional<Step> lowestPresent() {
        return steps.stream().filter(Step::isPresent).min(Comparator.comparingDouble(Step::levelDb));
    }
}
