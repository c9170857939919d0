package wavefive.paradigm.schedule;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.paradigm.schedule.Step.Trial;

/**
 * Everything that a session will do, in order. It is plain data, so that a session folder can hold it.
 *
 * @param clips the sounds that the trials play, by id
 * @param pools the conditions of the tracks whose responses are pooled, by tag and by "attended" and "ignored"
 * @param picture the file that the listener sees in place of the cross
 */
public record Schedule(
        long seed,
        int rateHz,
        Map<String, Clip> clips,
        List<Step> steps,
        @Default("{}") Map<String, List<String>> pools,
        @Nullable String picture,
        @Default("{}") Adaptation adaptation) {
    public Schedule {
        if (rateHz <= 0) {
            throw new IllegalArgumentException("The rate must be a positive number of hertz, not " + rateHz + ".");
        }
        Stream.ofNullable(picture).forEach(PlainNames::require);
        clips = Collections.unmodifiableMap(new TreeMap<>(clips));
        steps = List.copyOf(steps);
        pools = Collections.unmodifiableMap(new LinkedHashMap<>(pools));
        int expected = 1;
        for (Step step : steps) {
            if (step instanceof Trial trial) {
                if (trial.number() != expected) {
                    throw new IllegalArgumentException(
                            "Trial " + trial.number() + " stands where trial " + expected + " belongs.");
                }
                if (!clips.containsKey(trial.clip())) {
                    throw new IllegalArgumentException(
                            "Trial " + expected + " plays \"" + trial.clip() + "\", which is not among the clips.");
                }
                expected++;
            }
        }
    }

    public Schedule(long seed, int rateHz, Map<String, Clip> clips, List<Step> steps) {
        this(seed, rateHz, clips, steps, Map.of(), null, Adaptation.NONE);
    }

    /** The names of all files that the session needs. */
    public Set<String> files() {
        return Stream.concat(clips.values().stream().flatMap(clip -> clip.files().stream()), Stream.ofNullable(picture))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** A new list, in which trial n is at index n − 1. */
    public List<Trial> trials() {
        return steps.stream()
                .filter(Trial.class::isInstance)
                .map(Trial.class::cast)
                .toList();
    }

    public Clip clipOf(Trial trial) {
        Clip clip = clips.get(trial.clip());
        if (clip == null) {
            throw new IllegalArgumentException("Trial " + trial.number() + " is not from this schedule.");
        }
        return clip;
    }

    /** The silence after the trial's sound. The triggers of a short sound go on into it. */
    public long gapFrames(Trial trial) {
        return Math.max(
                Math.round(trial.gapSeconds() * rateHz),
                triggerFrames(rateHz) - clipOf(trial).frames());
    }

    /** What a trial's 15 trigger pulses take, each 10 ms on and 10 ms off. */
    public static long triggerFrames(int rateHz) {
        return 30 * Math.round(rateHz / 100.0);
    }

    /** The silence from the trial's lead trigger to its sound. */
    public long leadFrames(Trial trial) {
        return Math.round(trial.leadSeconds() * rateHz);
    }

    /** How long the step takes, apart from waiting for the listener. */
    public long framesOf(Step step) {
        if (step instanceof Trial trial) {
            return leadFrames(trial) + clipOf(trial).frames() + gapFrames(trial);
        }
        return step instanceof Step.Rest rest ? Math.round(rest.seconds() * rateHz) : 0;
    }

    /** Conditions come in the order in which they are first played. */
    public Map<String, Integer> trialsPerCondition() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        trials().forEach(trial -> counts.merge(trial.condition(), 1, Integer::sum));
        return counts;
    }

    /** Whether any trial is meant for the EEG. */
    public boolean needsEeg() {
        return trials().stream().anyMatch(trial -> !trial.practice());
    }

    public int questionCount() {
        return (int) steps.stream().filter(Step.Ask.class::isInstance).count();
    }

    /** The length of all sounds, gaps and timed breaks. The time that the listener takes to read and answer comes on top. */
    public double seconds() {
        long frames = steps.stream().mapToLong(this::framesOf).sum();
        return (double) frames / rateHz;
    }
}
