package wavefive.paradigm.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Hands out polarities whose sum is at most 1 from zero for each clip, each condition, each stimulus and overall.
 *
 * <p>A clip changes sign each time it is played, so only clips that are played an odd number of times leave a
 * remainder. Those take turns in their first sign, condition by condition. So do the others, among themselves, which
 * keeps a session that ends early near balance.
 */
final class PolarityBalancer {
    private final Map<String, Integer> nextSign = new HashMap<>();

    /**
     * @param stimuli all names; neighbours in this list balance each other's remainders
     * @param trials all that alternate, in playing order
     */
    PolarityBalancer(Collection<String> stimuli, List<UnplacedTrial> trials) {
        Map<String, Map<String, Map<String, Integer>>> plays = new HashMap<>();
        for (UnplacedTrial trial : trials) {
            plays.computeIfAbsent(trial.stimulus(), name -> new LinkedHashMap<>())
                    .computeIfAbsent(trial.condition(), name -> new LinkedHashMap<>())
                    .merge(trial.clipId(), 1, Integer::sum);
        }
        int[] signByParity = {1, 1};
        for (String stimulus : stimuli) {
            for (Map<String, Integer> condition :
                    plays.getOrDefault(stimulus, Map.of()).values()) {
                condition.forEach((clip, count) -> {
                    nextSign.put(clip, signByParity[count % 2]);
                    signByParity[count % 2] *= -1;
                });
            }
        }
    }

    /** To be called once for each trial, in playing order. */
    int next(UnplacedTrial trial) {
        int sign = Objects.requireNonNull(nextSign.get(trial.clipId()));
        nextSign.put(trial.clipId(), -sign);
        return sign;
    }
}
