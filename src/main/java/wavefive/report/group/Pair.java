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
import wavefive.report.group.data.Key;
import wavefive.report.group.data.Study;

/** Two conditions on one regressor, or one condition on two regressors. */
record Pair(Key first, Key second) {
    /** With more, all pairs would be a fishing trip that the correction leaves no power for. */
    private static final int MOST_FOR_ALL_PAIRS = 4;

    boolean isOfRegressors() {
        return first.condition().equals(second.condition());
    }

    String name(Key key) {
        return isOfRegressors() ? key.regressor() : key.condition();
    }

    String title() {
        return name(first) + " against " + name(second);
    }

    String shared() {
        return isOfRegressors() ? first.condition() : first.regressor();
    }

    /** @param asked pairs of conditions; if none, the paradigms' comparisons, or else those that the design suggests */
    static List<Pair> chosen(Study study, Layout layout, List<List<String>> asked) {
        List<Pair> pairs = new ArrayList<>();
        asked.forEach(names -> pairs.addAll(named(study, names.get(0), names.get(1))));
        if (pairs.isEmpty()) {
            study.sessions().stream()
                    .flatMap(session -> session.summary().comparisons().stream())
                    .forEach(one -> pairs.addAll(between(study, one.first(), one.second())));
        }
        if (pairs.isEmpty()) {
            pairs.addAll(suggested(study, layout));
        }
        grouped(study.keys().stream().filter(key -> !study.isInPool(key)).toList(), Key::condition)
                .forEach(keys -> pairs.addAll(allPairs(keys)));
        Map<Set<Key>, Pair> once = new LinkedHashMap<>();
        pairs.stream()
                .filter(pair -> !pair.first.equals(pair.second))
                .forEach(pair -> once.putIfAbsent(Set.of(pair.first, pair.second), pair));
        return List.copyOf(once.values());
    }

    private static List<Pair> between(Study study, String first, String second) {
        return study.keys().stream()
                .filter(key -> key.condition().equals(first) && !first.equals(second))
                .map(key -> new Pair(key, new Key(second, key.regressor())))
                .filter(pair -> study.keys().contains(pair.second))
                .toList();
    }

    private static List<Pair> named(Study study, String first, String second) {
        List<Pair> pairs = between(study, first, second);
        if (pairs.isEmpty()) {
            throw new InputException("--compare needs two conditions that share a regressor, unlike \"" + first
                    + "\" and \"" + second + "\". The study has: "
                    + study.keys().stream().map(Key::label).collect(Collectors.joining(", ")) + ".");
        }
        return pairs;
    }

    private static List<Pair> suggested(Study study, Layout layout) {
        List<Pair> pairs = new ArrayList<>();
        for (Layout.Panel series : layout.series()) {
            for (int i = 1; i < series.keys().size(); i++) {
                pairs.add(new Pair(series.keys().get(i - 1), series.keys().get(i)));
            }
        }
        for (Layout.Panel grid : layout.grids()) {
            grouped(grid.keys(), key -> Layout.bandHz(study, key)).forEach(ears -> pairs.addAll(allPairs(ears)));
        }
        // A waveform that was derived from others is not tested against them.
        List<Key> averaged = study.keys().stream()
                .filter(key -> study.sessions().stream()
                        .anyMatch(session -> session.averages().containsKey(key)
                                && session.summary().averages().stream()
                                        .anyMatch(one -> one.condition().equals(key.condition()) && !one.derived())))
                .toList();
        Stream.concat(
                        Stream.of(averaged),
                        Stream.of("answers", "threshold")
                                .map(kind -> study.keys().stream()
                                        .filter(key -> key.regressor().equals(kind))
                                        .toList()))
                .filter(keys -> keys.size() <= MOST_FOR_ALL_PAIRS)
                .forEach(keys -> pairs.addAll(allPairs(keys)));
        layout.plain().stream()
                .filter(panel -> panel.keys().size() <= MOST_FOR_ALL_PAIRS)
                .forEach(panel -> pairs.addAll(allPairs(panel.keys())));
        return pairs;
    }

    static List<List<Key>> grouped(List<Key> keys, Function<Key, Object> trait) {
        return List.copyOf(keys.stream()
                .collect(Collectors.groupingBy(trait, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static List<Pair> allPairs(List<Key> keys) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            for (int j = i + 1; j < keys.size(); j++) {
                pairs.add(new Pair(keys.get(i), keys.get(j)));
            }
        }
        return pairs;
    }
}
