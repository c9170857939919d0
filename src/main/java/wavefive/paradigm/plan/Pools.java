package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import wavefive.io.InputException;
import wavefive.io.Spelling;
import wavefive.paradigm.Paradigm;
import wavefive.stimulus.Facet;

/** Groups the responses by tag and by attention. Levels, bands and ears are never pooled with each other. */
final class Pools {
    private Pools() {}

    /**
     * @param facets of all tracks that are analysed
     * @throws InputException if the paradigm compares a response that there will not be
     */
    static Map<String, List<String>> of(Paradigm paradigm, Collection<Facet> facets) {
        Map<String, List<String>> pools = new LinkedHashMap<>();
        Set<String> names = new LinkedHashSet<>();
        paradigm.stimuli().forEach((stimulus, definition) -> {
            for (Facet facet : facets) {
                if (facet.fake() || !facet.stimulus().equals(stimulus) || !names.add(facet.condition())) {
                    continue;
                }
                Set<Facet> groups = new LinkedHashSet<>();
                definition.tags().forEach(tag -> groups.add(facet.withStimulus(tag)));
                if (facet.attended() != null) {
                    groups.add(facet.withStimulus("").withStream(null));
                }
                groups.forEach(group -> pools.computeIfAbsent(group.condition().strip(), name -> new ArrayList<>())
                        .add(facet.condition()));
            }
        });
        names.addAll(pools.keySet());
        for (var pair : paradigm.analysisSettings().comparisons()) {
            for (String name : List.of(pair.first(), pair.second())) {
                if (!names.contains(name)) {
                    throw new InputException("\"compare\" names \"" + name + "\", but no response will have that name. "
                            + Spelling.advice(name, names));
                }
            }
        }
        paradigm.analysis().differences().forEach((name, terms) -> {
            if (names.contains(name)) {
                throw new InputException("The difference \"" + name + "\" has the name of a response. Rename it.");
            }
            terms.stream().filter(term -> !names.contains(term)).findFirst().ifPresent(term -> {
                throw new InputException("The difference \"" + name + "\" names \"" + term
                        + "\", but no response will have that name. " + Spelling.advice(term, names));
            });
        });
        return pools;
    }
}
