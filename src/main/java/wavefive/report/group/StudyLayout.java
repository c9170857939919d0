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
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.SavedSummary;
import wavefive.report.group.data.SavedSummary.SavedFacet;
import wavefive.report.group.data.SessionResults;
import wavefive.report.group.data.Study;

/**
 * Which responses are read together, as in a session's report.
 *
 * @param grids the bands and ears of a sound, the lowest band first
 * @param series the levels of a sound, the loudest first
 * @param plain all others outside pools, by regressor
 * @param members those inside pools, by regressor
 */
record StudyLayout(List<Panel> grids, List<Panel> series, List<Panel> plain, List<Panel> members) {
    /** Responses on one regressor. */
    record Panel(String title, List<ResponseName> keys) {}

    static StudyLayout of(Study study) {
        Map<ResponseName, List<ResponseName>> byWhole = new LinkedHashMap<>();
        for (ResponseName responseName : study.responses()) {
            SavedFacet savedFacet = study.example(responseName).facet();
            if (savedFacet != null && (savedFacet.bandHz() != null || savedFacet.ear() != null)) {
                String whole = responseName
                        .condition()
                        .replaceFirst(
                                (savedFacet.bandHz() == null ? "" : " \\d+ Hz")
                                        + (savedFacet.ear() == null ? "" : " " + Pattern.quote(savedFacet.ear())) + "$",
                                "");
                byWhole.computeIfAbsent(new ResponseName(whole, responseName.regressor()), first -> new ArrayList<>())
                        .add(responseName);
            }
        }
        Map<ResponseName, List<ResponseName>> bySound = new LinkedHashMap<>();
        for (SessionResults session : study.sessions()) {
            for (SavedSummary.Series one : session.summary().levelSeries()) {
                one.conditions().stream()
                        .map(condition -> new ResponseName(condition, one.regressor()))
                        .filter(responseName -> session.finding(responseName).isPresent()
                                && study.example(responseName).facet() != null)
                        .forEach(bySound.computeIfAbsent(
                                new ResponseName(one.name(), one.regressor()), first -> new ArrayList<>())::add);
            }
        }
        List<Panel> grids = panels(byWhole, Comparator.comparingDouble(responseName -> bandHz(study, responseName)));
        List<Panel> series = panels(
                bySound,
                Comparator.comparingDouble(
                        responseName -> -place(study, responseName).levelDb()));
        Set<ResponseName> placed = new HashSet<>();
        Stream.concat(grids.stream(), series.stream()).forEach(panel -> placed.addAll(panel.keys));
        List<ResponseName> rest = study.responses().stream()
                .filter(responseName -> !placed.contains(responseName))
                .toList();
        return new StudyLayout(
                grids,
                series,
                byRegressor(rest.stream().filter(responseName -> !study.isInPool(responseName))),
                byRegressor(rest.stream().filter(study::isInPool)));
    }

    /** Only for a response in a grid or a series. */
    static SavedFacet place(Study study, ResponseName responseName) {
        return Objects.requireNonNull(study.example(responseName).facet());
    }

    static double bandHz(Study study, ResponseName responseName) {
        return Objects.requireNonNullElse(place(study, responseName).bandHz(), 0.0);
    }

    private static List<Panel> panels(Map<ResponseName, List<ResponseName>> groups, Comparator<ResponseName> order) {
        return groups.entrySet().stream()
                .map(group -> new Panel(
                        group.getKey().condition(),
                        group.getValue().stream().distinct().sorted(order).toList()))
                .filter(panel -> panel.keys.size() > 1)
                .toList();
    }

    private static List<Panel> byRegressor(Stream<ResponseName> keys) {
        return keys
                .collect(Collectors.groupingBy(ResponseName::regressor, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Panel(own.get(0).regressorLabel(), own))
                .toList();
    }
}
