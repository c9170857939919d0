package wavefive.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.io.Text;
import wavefive.report.facts.FigureText;

/** The result in a few sentences, for a reader who reads no further. */
final class ResultInWords {
    private static final int MOST_NAMED = 6;

    private ResultInWords() {}

    static List<String> of(AbrResult result, ResponseGroups groups) {
        List<String> sentences = new ArrayList<>();
        groups.grids().stream().limit(MOST_NAMED).map(ResultInWords::grid).forEach(sentences::add);
        // Thresholds have a section of their own. A search plays each level briefly, so its lowest verdict would
        // mislead.
        if (result.measured().thresholds().isEmpty()) {
            groups.series().stream()
                    .limit(MOST_NAMED)
                    .map(ResultInWords::series)
                    .forEach(sentences::add);
        }
        // Where regressors disagree, the condition gets the verdict of one that finds a response.
        Map<String, List<Response>> byCondition = Stream.concat(
                        groups.leading().stream(), groups.otherRegressors().stream())
                .collect(Collectors.groupingBy(Response::condition, LinkedHashMap::new, Collectors.toList()));
        List<Response> speaking = byCondition.values().stream()
                .map(own -> own.stream()
                        .filter(ResultInWords::isPresent)
                        .findFirst()
                        .orElse(own.get(0)))
                .toList();
        listing(
                        "A response is present for ",
                        speaking.stream().filter(ResultInWords::isPresent).map(ResultInWords::withWaveV))
                .ifPresent(sentences::add);
        listing("A normal response is ruled out for ", named(speaking, Verdict.Absent.class))
                .ifPresent(sentences::add);
        listing("A response can be neither shown nor ruled out for ", named(speaking, Verdict.Inconclusive.class))
                .ifPresent(sentences::add);
        listing(
                        "Not every regressor finds it for ",
                        byCondition.values().stream()
                                .filter(own -> own.stream().anyMatch(ResultInWords::isPresent)
                                        && !own.stream().allMatch(ResultInWords::isPresent))
                                .map(ResultInWords::withMisses))
                .ifPresent(sentence -> sentences.add(sentence
                        + " Believe the one that does: a regressor that suits a sound poorly misses its response."));
        result.comparisons().stream()
                .filter(pair -> !pair.isNoisy())
                .limit(MOST_NAMED / 2)
                .forEach(pair -> sentences.add(Text.format(
                        "With %s, the waveforms of %s and %s correlate with r = %s, where their noise allows %s.",
                        pair.regressor().id(),
                        pair.first(),
                        pair.second(),
                        FigureText.figure(pair.r(), 2, ""),
                        FigureText.figure(pair.splitHalfR(), 2, ""))));
        return sentences;
    }

    private static String grid(BandGrid grid) {
        List<Response> missing = grid.responses().stream()
                .filter(response -> !isPresent(response))
                .toList();
        return grid.whole().facet().condition() + ": a response is present in "
                + FigureText.outOf(
                        grid.cells().size() - missing.size(), grid.cells().size()) + " bands and ears."
                + listing(
                                " It is not for ",
                                missing.stream()
                                        .map(response -> response.condition() + " ("
                                                + response.verdict().id() + ")"))
                        .filter(any -> missing.size() < grid.cells().size())
                        .orElse("");
    }

    private static String series(LevelSeries series) {
        return series.name()
                + series.lowestPresent()
                        .map(step -> ": the lowest level with a response is " + Text.number(step.levelDb()) + " "
                                + series.levelUnit() + ".")
                        .orElse(": no level has a response.");
    }

    private static String withWaveV(Response response) {
        return response.condition()
                + response.verdict()
                        .wave(Wave.Name.V)
                        .map(wave -> " (wave V at " + FigureText.waveV(response) + ")")
                        .orElse("");
    }

    private static String withMisses(List<Response> own) {
        return own.get(0).condition()
                + own.stream()
                        .filter(response -> !isPresent(response))
                        .map(response -> response.regressor().id())
                        .collect(Collectors.joining(", ", " (not ", ")"));
    }

    private static Stream<String> named(List<Response> responses, Class<? extends Verdict> verdict) {
        return responses.stream()
                .filter(response -> verdict.isInstance(response.verdict()))
                .map(Response::condition);
    }

    private static Optional<String> listing(String lead, Stream<String> items) {
        List<String> all = items.toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        int named = Math.min(MOST_NAMED, all.size() - 1);
        String last = all.size() > named + 1 ? all.size() - named + " more" : all.get(named);
        return Optional.of(lead + String.join(", ", all.subList(0, named)) + (named == 0 ? "" : " and ") + last + ".");
    }

    private static boolean isPresent(Response response) {
        return response.verdict() instanceof Verdict.Present;
    }
}
