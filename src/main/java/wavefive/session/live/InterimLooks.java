package wavefive.session.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.judge.Judge;
import wavefive.analysis.result.Response;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.StoppingRule;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.Event.Looked.Decision;

/**
 * When one condition is tested, and what follows. It is fixed by the plan alone.
 *
 * @param trials the numbers of its trials, practice apart
 * @param responses the conditions of its tracks, such as bands and ears. It is finished only when all of them are.
 * @param afterTrials how many trials come before each look; the last look is the analysis of them all
 */
public record InterimLooks(
        String condition, StoppingRule rule, List<Integer> trials, List<String> responses, List<Integer> afterTrials) {
    /** Stricter than the verdict, so that placing the trials anew for the report cannot undo a stop. */
    private static final double STOPPING_P = Judge.ALPHA / 2;

    /** By condition. Empty without a stopping rule. */
    public static Map<String, InterimLooks> of(Paradigm paradigm, Schedule schedule) {
        StoppingRule rule = paradigm.stopping();
        if (rule == null) {
            return Map.of();
        }
        Set<String> stimuli = Set.copyOf(rule.stimuliOf(paradigm));
        Map<String, List<Step.Trial>> conditions = new LinkedHashMap<>();
        for (Step.Trial trial : schedule.trials()) {
            if (!trial.practice()
                    && schedule.clipOf(trial).tracks().stream()
                            .anyMatch(clipPart ->
                                    stimuli.contains(clipPart.facet().stimulus()))) {
                conditions
                        .computeIfAbsent(trial.condition(), first -> new ArrayList<>())
                        .add(trial);
            }
        }
        Map<String, InterimLooks> all = new LinkedHashMap<>();
        conditions.forEach((condition, trials) -> all.put(
                condition,
                new InterimLooks(
                        condition,
                        rule,
                        trials.stream().map(Step.Trial::number).toList(),
                        trials.stream()
                                .flatMap(trial -> schedule.clipOf(trial).tracks().stream())
                                .filter(clipPart -> !clipPart.facet().fake())
                                .map(ClipPart::condition)
                                .distinct()
                                .toList(),
                        IntStream.rangeClosed(1, rule.looks())
                                .mapToObj(look -> (look * trials.size() + rule.looks() - 1) / rule.looks())
                                .distinct()
                                .toList())));
        return all;
    }

    public int count() {
        return afterTrials.size();
    }

    /** The latest look before the end that so many trials allow, from 1; 0 if there is none. */
    public int reachedBy(int trialsDone) {
        return (int) afterTrials.stream()
                .filter(after -> after <= trialsDone && after < trials.size())
                .count();
    }

    /**
     * @param found this condition's responses, judged for {@link #count} looks
     * @param completed the numbers of the trials that are done
     */
    public Event.Looked decide(List<Response> found, Set<Integer> completed) {
        List<Integer> left =
                trials.stream().filter(trial -> !completed.contains(trial)).toList();
        int done = trials.size() - left.size();
        Decision decision = Decision.GO_ON;
        if (found.size() == responses.size() && found.stream().allMatch(one -> isDetected(one) || isQuiet(one))) {
            decision = found.stream().allMatch(this::isDetected) ? Decision.RESPONSE : Decision.NOISE;
        }
        return new Event.Looked(
                condition,
                reachedBy(done),
                count(),
                done,
                found.stream()
                        .map(one -> new Event.Looked.Seen(one.condition(), one.p(), noiseNanovolts(one)))
                        .toList(),
                decision,
                decision == Decision.GO_ON ? List.of() : left);
    }

    private boolean isDetected(Response response) {
        return rule.onResponse() && response.p() <= STOPPING_P;
    }

    private boolean isQuiet(Response response) {
        Double noise = noiseNanovolts(response);
        Double target = rule.onNoiseNanovolts();
        return noise != null && target != null && noise <= target;
    }

    /** Only responses to pulses are voltages. */
    static @Nullable Double noiseNanovolts(Response response) {
        return response.regressor().needsPulses() ? 1000 * response.noise() : null;
    }
}
