package wavefive.paradigm.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.threshold.ThresholdSearch;
import wavefive.io.json.Default;
import wavefive.io.json.Range;
import wavefive.sound.Ear;

/**
 * The trials whose levels are settled only during the run. Each is planned at its highest level, and as often as it may
 * be needed, so that the safety checks still come first. A run can only turn such a trial down, or skip it.
 */
public record Adaptation(
        @Default("[]") List<Staircase> staircases,
        @Default("[]") List<Search> searches,
        @Default("[]") List<Relative> relatives) {
    public static final Adaptation NONE = new Adaptation(List.of(), List.of(), List.of());

    /**
     * One behavioural track.
     *
     * @param part the stream that is turned down, or {@link Clip#WHOLE}
     */
    public record Staircase(
            String name,
            Rule rule,
            double startDb,
            double lowestDb,
            double highestDb,
            String unit,
            String part,
            @Nullable Ear ear,
            @Nullable Double frequencyHz,
            List<Round> rounds) {}

    /**
     * The sounds before one question.
     *
     * @param signalTrial the one that holds the signal; null in a catch trial
     * @param askStep the question's place among the steps
     */
    public record Round(List<Integer> trials, @Nullable Integer signalTrial, int askStep) {}

    /** A threshold search on the live EEG, for each track of a stimulus. */
    public record Search(
            String stimulus,
            ThresholdSearch levels,
            double startDb,
            @Range(min = 1, max = 100_000) int trialsPerLook,
            List<Integer> trials) {}

    /** Trials that are played so far above the threshold that a staircase has found. */
    public record Relative(String staircase, double db, List<Integer> trials) {}

    public boolean isEmpty() {
        return staircases.isEmpty() && searches.isEmpty();
    }

    public Optional<Staircase> staircase(String name) {
        return staircases.stream().filter(one -> one.name.equals(name)).findFirst();
    }

    /** The softest level at which each of these trials may be played as a whole. */
    public Map<Integer, Double> lowestDb() {
        Map<Integer, Double> lowest = new HashMap<>();
        staircases.stream()
                .filter(one -> one.part.equals(Clip.WHOLE))
                .forEach(one ->
                        one.rounds.forEach(round -> round.trials.forEach(trial -> lowest.put(trial, one.lowestDb))));
        searches.forEach(one -> one.trials.forEach(trial -> lowest.put(trial, one.levels.lowestDb())));
        relatives.forEach(one -> one.trials.forEach(
                trial -> lowest.put(trial, staircase(one.staircase).orElseThrow().lowestDb + one.db)));
        return lowest;
    }
}
