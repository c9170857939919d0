package wavefive.report.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.Study;

/** Two conditions on one regressor, or one condition on two regressors. */
record ComparedPair(ResponseName first, ResponseName second) {
    /** With more, all pairs would be a fishing trip that the correction leaves no power for. */
    private static final int MOST_FOR_ALL_PAIRS = 4;

    boolean isOfRegressors() {
        return first.condition().equals(second.condition());
    }

    String name(ResponseName responseName) {
        return isOfRegressors() ? responseName.regressor() : responseName.condition();
    }

    String title() {
        return name(first) + " against " + name(second);
    }

    String shared() {
        return isOfRegressors() ? first.condition() : first.regressor();
    }

    /** @param asked pairs of conditions; if none, the paradigms' comparisons, or else those that the design suggests */
    static List<ComparedPair> chosen(Study study, StudyLayout layout, List<List<String>> asked) {
        List<ComparedPair> pairs = new ArrayList<>();
        asked.forEach(names -> pairs.addAll(named(study, names.get(0), names.get(1))));
        if (pairs.isEmpty()) {
            study.sessions().stream()
                    .flatMap(session -> session.summary().comparisons().stream())
                    .forEach(one -> pairs.addAll(between(study, one.first(), one.second())));
        }
        if (pairs.isEmpty()) {
            pairs.addAll(suggested(study, layout));
        }
        grouped(
                        study.keys().stream()
                                .filter(responseName -> !study.isInPool(responseName))
                                .toList(),
                        ResponseName::condition)
                .forEach(keys -> pairs.addAll(allPairs(keys)));
        Map<Set<ResponseName>, ComparedPair> once = new LinkedHashMap<>();
        pairs.stream()
                .filter(pair -> !pair.first.equals(pair.second))
                .forEach(pair -> once.putIfAbsent(Set.of(pair.first, pair.second), pair));
        return List.copyOf(once.values());
    }

    private static List<ComparedPair> between(Study study, String first, String second) {
        return study.keys().stream()
                .filter(responseName -> responseName.condition().equals(first) && !first.equals(second))
                .map(responseName -> new ComparedPair(responseName, new ResponseName(second, responseName.regressor())))
                .filter(pair -> study.keys().contains(pair.second))
                .toList();
    }

    private static List<ComparedPair> named(Study study, String first, String second) {
        List<ComparedPair> pairs = between(study, first, second);
        if (pairs.isEmpty()) {
            throw new InputException("--compare needs two conditions that share a regressor, unlike \"" + first
                    + "\" and \"" + second + "\". The study has: "
                    + study.keys().stream().map(ResponseName::label).collect(Collectors.joining(", ")) + ".");
        }
        return pairs;
    }

    private static List<ComparedPair> suggested(Study study, StudyLayout layout) {
        List<ComparedPair> pairs = new ArrayList<>();
        for (StudyLayout.Panel series : layout.series()) {
            for (int i = 1; i < series.keys().size(); i++) {
                pairs.add(
                        new ComparedPair(series.keys().get(i - 1), series.keys().get(i)));
            }
        }
        for (StudyLayout.Panel grid : layout.grids()) {
            grouped(grid.keys(), responseName -> StudyLayout.bandHz(study, responseName))
                    .forEach(ears -> pairs.addAll(allPairs(ears)));
        }
        // A waveform that was derived from others is not tested against them.
        List<ResponseName> averaged = study.keys().stream()
                .filter(responseName -> study.sessions().stream()
                        .anyMatch(session -> session.averages().containsKey(responseName)
                                && session.summary().averages().stream()
                                        .anyMatch(one ->
                                                one.condition().equals(responseName.condition()) && !one.derived())))
                .toList();
        Stream.concat(
                        Stream.of(averaged),
                        Stream.of("answers", "threshold")
                                .map(kind -> study.keys().stream()
                                        .filter(responseName ->
                                                responseName.regressor().equals(kind))
                                        .toList()))
                .filter(keys -> keys.size() <= MOST_FOR_ALL_PAIRS)
                .forEach(keys -> pairs.addAll(allPairs(keys)));
        layout.plain().stream()
                .filter(panel -> panel.keys().size() <= MOST_FOR_ALL_PAIRS)
                .forEach(panel -> pairs.addAll(allPairs(panel.keys())));
        return pairs;
    }

    static List<List<ResponseName>> grouped(List<ResponseName> keys, Function<ResponseName, Object> trait) {
        return List.copyOf(keys.stream()
                .collect(Collectors.groupingBy(trait, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static List<ComparedPair> allPairs(List<ResponseName> keys) {
        List<ComparedPair> pairs = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            for (int j = i + 1; j < keys.size(); j++) {
                pairs.add(new ComparedPair(keys.get(i), keys.get(j)));
            }
        }
        return pairs;
    }
}
