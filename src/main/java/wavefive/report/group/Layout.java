package wavefive.report.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.report.group.data.Key;
import wavefive.report.group.data.Results;
import wavefive.report.group.data.SavedSummary;
import wavefive.report.group.data.SavedSummary.Place;
import wavefive.report.group.data.Study;

/**
 * Which responses are read together, as in a session's report.
 *
 * @param grids the bands and ears of a sound, the lowest band first
 * @param series the levels of a sound, the loudest first
 * @param plain all others outside pools, by regressor
 * @param members those inside pools, by regressor
 */
record Layout(List<Panel> grids, List<Panel> series, List<Panel> plain, List<Panel> members) {
    /** Responses on one regressor. */
    record Panel(String title, List<Key> keys) {}

    static Layout of(Study study) {
        Map<Key, List<Key>> byWhole = new LinkedHashMap<>();
        for (Key key : study.responses()) {
            Place place = study.example(key).facet();
            if (place != null && (place.bandHz() != null || place.ear() != null)) {
                String whole = key.condition()
                        .replaceFirst(
                                (place.bandHz() == null ? "" : " \\d+ Hz")
                                        + (place.ear() == null ? "" : " " + Pattern.quote(place.ear())) + "$",
                                "");
                byWhole.computeIfAbsent(new Key(whole, key.regressor()), first -> new ArrayList<>())
                        .add(key);
            }
        }
        Map<Key, List<Key>> bySound = new LinkedHashMap<>();
        for (Results session : study.sessions()) {
            for (SavedSummary.Series one : session.summary().levelSeries()) {
                one.conditions().stream()
                        .map(condition -> new Key(condition, one.regressor()))
                        .filter(key -> session.finding(key).isPresent()
                                && study.example(key).facet() != null)
                        .forEach(bySound.computeIfAbsent(
                                new Key(one.name(), one.regressor()), first -> new ArrayList<>())::add);
            }
        }
        List<Panel> grids = panels(byWhole, Comparator.comparingDouble(key -> bandHz(study, key)));
        List<Panel> series = panels(
                bySound, Comparator.comparingDouble(key -> -place(study, key).levelDb()));
        Set<Key> placed = new HashSet<>();
        Stream.concat(grids.stream(), series.stream()).forEach(panel -> placed.addAll(panel.keys));
        List<Key> rest =
                study.responses().stream().filter(key -> !placed.contains(key)).toList();
        return new Layout(
                grids,
                series,
                byRegressor(rest.stream().filter(key -> !study.isInPool(key))),
                byRegressor(rest.stream().filter(study::isInPool)));
    }

    /** Only for a response in a grid or a series. */
    static Place place(Study study, Key key) {
        return Objects.requireNonNull(study.example(key).facet());
    }

    static double bandHz(Study study, Key key) {
        return Objects.requireNonNullElse(place(study, key).bandHz(), 0.0);
    }

    private static List<Panel> panels(Map<Key, List<Key>> groups, Comparator<Key> order) {
        return groups.entrySet().stream()
                .map(group -> new Panel(
                        group.getKey().condition(),
                        group.getValue().stream().distinct().sorted(order).toList()))
                .filter(panel -> panel.keys.size() > 1)
                .toList();
    }

    private static List<Panel> byRegressor(Stream<Key> keys) {
        return keys
                .collect(Collectors.groupingBy(Key::regressor, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Panel(own.get(0).regressorLabel(), own))
                .toList();
    }
}
