package wavefive.analysis.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.result.Response;
import wavefive.io.InputException;
import wavefive.io.Spelling;
import wavefive.regressor.RegressorKind;

/** Chooses the conditions that a comparison covers. */
final class ConditionChoice {
    private ConditionChoice() {}

    /** Each with its members. If none are named: those that are compared, or else all that are in no pool. */
    static Map<String, List<String>> of(AnalysisData analysisData, List<String> named) {
        Map<String, List<String>> all = analysisData.conditions();
        List<String> names = named;
        if (names.isEmpty()) {
            names = analysisData.settings().comparisons().stream()
                    .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                    .filter(all::containsKey)
                    .toList();
        }
        if (names.isEmpty()) {
            names = all.keySet().stream()
                    .filter(name -> all.entrySet().stream()
                            .noneMatch(other -> !other.getKey().equals(name)
                                    && other.getValue().contains(name)))
                    .toList();
        }
        Map<String, List<String>> chosen = new LinkedHashMap<>();
        for (String name : names) {
            String known = Spelling.match(name, all.keySet())
                    .orElseThrow(() -> new InputException("No usable trial has the condition \"" + name + "\". "
                            + Spelling.advice(name, all.keySet())));
            chosen.put(known, Objects.requireNonNull(all.get(known)));
        }
        return chosen;
    }

    /** By condition, then by regressor. */
    static List<Response> responses(AnalysisData analysisData, List<String> named) {
        return of(analysisData, named).keySet().stream()
                .flatMap(name -> Stream.of(RegressorKind.values())
                        .flatMap(kind -> analysisData.result().response(name, kind).stream()))
                .toList();
    }

    /** A regressor's colour, which is the same in all plots of these responses. */
    static int colour(RegressorKind regressor, List<RegressorKind> shown) {
        return shown.stream().distinct().sorted().toList().indexOf(regressor);
    }
}
