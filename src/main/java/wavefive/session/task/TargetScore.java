package wavefive.session.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;

/**
 * How well the listener detected targets in one condition, scored as by Etard et al. (2022).
 *
 * @param targets in the attended stream
 * @param distractors the targets in ignored streams, at which a press is a false alarm
 * @param unprompted presses that answer nothing
 * @param hitSeconds the delay of each hit
 */
public record TargetScore(
        String condition,
        int targets,
        int distractors,
        int hits,
        int falseAlarms,
        int unprompted,
        List<Double> hitSeconds) {
    /** So that a press at the very end of a window is not lost to rounding. */
    private static final double ROUNDING_SECONDS = 1e-9;

    /** One score for each condition with a detection task, over its completed trials other than practice. */
    public static List<TargetScore> of(Schedule schedule, SessionState state) {
        Map<Integer, NavigableMap<Long, Integer>> pressesByTake = new HashMap<>();
        int take = 0;
        for (JournalEntry entry : state.entries()) {
            if (entry.event() instanceof Event.Opened) {
                take++;
            } else if (entry.event() instanceof Event.Pressed press) {
                pressesByTake.computeIfAbsent(take, key -> new TreeMap<>()).merge(press.frame(), 1, Integer::sum);
            }
        }
        List<Step.Trial> trials = schedule.trials();
        Map<String, List<TargetScore>> scores = new LinkedHashMap<>();
        List<Presentation> all = state.presentations();
        // Up to here, presses belong to the trial before.
        long claimed = 0;
        for (int i = 0; i < all.size(); i++) {
            Presentation played = all.get(i);
            long from = i > 0 && all.get(i - 1).take() == played.take()
                    ? Math.max(claimed, played.frame())
                    : played.frame();
            Step.Trial trial = trials.get(played.trial() - 1);
            if (trial.detection() == null || trial.practice() || !played.isCompleted()) {
                continue;
            }
            long lastChance = played.frame() + Math.round(trial.detection().lastChanceSeconds() * schedule.rateHz());
            if (i + 1 < all.size() && all.get(i + 1).take() == played.take()) {
                lastChance = Math.min(lastChance, firstTarget(all.get(i + 1), trials, schedule.rateHz()));
            }
            claimed = Math.max(
                    Math.max(from, lastChance),
                    played.frame() + schedule.clipOf(trial).frames() + schedule.gapFrames(trial));
            List<Double> presses = new ArrayList<>();
            pressesByTake
                    .getOrDefault(played.take(), new TreeMap<>())
                    .subMap(from, claimed)
                    .forEach((frame, count) -> presses.addAll(
                            Collections.nCopies(count, (double) (frame - played.frame()) / schedule.rateHz())));
            scores.computeIfAbsent(trial.condition(), key -> new ArrayList<>())
                    .add(of(trial.condition(), trial.detection(), presses));
        }
        return scores.values().stream().map(TargetScore::pooled).toList();
    }

    private static long firstTarget(Presentation played, List<Step.Trial> trials, int rateHz) {
        return Stream.ofNullable(trials.get(played.trial() - 1).detection())
                .flatMap(task -> Stream.concat(task.targets().stream(), task.distractors().stream()))
                .mapToLong(seconds -> played.frame() + Math.round(seconds * rateHz))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /**
     * A press belongs to the latest target in any stream, since windows overlap. Only the first in its window counts.
     *
     * @param pressSeconds from the onset, in order
     */
    static TargetScore of(String condition, Step.Detection task, List<Double> pressSeconds) {
        NavigableMap<Double, Boolean> isAttended = new TreeMap<>();
        task.distractors().forEach(seconds -> isAttended.put(seconds, false));
        task.targets().forEach(seconds -> isAttended.put(seconds, true));
        List<Double> hits = new ArrayList<>();
        int falseAlarms = 0;
        double answered = Double.NEGATIVE_INFINITY;
        for (double press : pressSeconds) {
            Map.Entry<Double, Boolean> latest = isAttended.floorEntry(press);
            if (latest != null
                    && latest.getKey() > answered
                    && press - latest.getKey() <= task.windowSeconds() + ROUNDING_SECONDS) {
                answered = latest.getKey();
                if (latest.getValue()) {
                    hits.add(press - answered);
                } else {
                    falseAlarms++;
                }
            }
        }
        return new TargetScore(
                condition,
                task.targets().size(),
                task.distractors().size(),
                hits.size(),
                falseAlarms,
                pressSeconds.size() - hits.size() - falseAlarms,
                hits);
    }

    /** Empty unless there were both targets and distractors. Rates of 0 and 1 are moved in by half a target. */
    public OptionalDouble dPrime() {
        return targets == 0 || distractors == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(z(hits, targets) - z(falseAlarms, distractors));
    }

    private static double z(int count, int of) {
        return new NormalDistribution().inverseCumulativeProbability(Math.max(0.5, Math.min(of - 0.5, count)) / of);
    }

    private static TargetScore pooled(List<TargetScore> parts) {
        return new TargetScore(
                parts.get(0).condition,
                parts.stream().mapToInt(TargetScore::targets).sum(),
                parts.stream().mapToInt(TargetScore::distractors).sum(),
                parts.stream().mapToInt(TargetScore::hits).sum(),
                parts.stream().mapToInt(TargetScore::falseAlarms).sum(),
                parts.stream().mapToInt(TargetScore::unprompted).sum(),
                parts.stream().flatMap(part -> part.hitSeconds.stream()).toList());
    }
}
