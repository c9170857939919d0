package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import wavefive.paradigm.Paradigm;

/** Finds which choice of a question most trials count for, and rearranges blocks so that there is one. */
final class Majority {
    /** How many blocks away a trial is sought. The bound keeps planning linear where ties cannot be avoided. */
    private static final int REACH = 20;

    private final List<String> choices;
    /** For each stimulus, one bit for each choice that it counts for. */
    private final Map<String, Integer> votes = new HashMap<>();

    Majority(Paradigm paradigm, List<String> choices) {
        this.choices = choices;
        for (int choice = 0; choice < choices.size(); choice++) {
            for (String stimulus : paradigm.select(List.of(choices.get(choice)))) {
                votes.merge(stimulus, 1 << choice, Integer::sum);
            }
        }
    }

    /** Empty for a tie. */
    Optional<String> of(List<UnplacedTrial> trials) {
        int[] counts = new int[choices.size()];
        for (UnplacedTrial trial : trials) {
            int vote = voteOf(trial);
            for (int choice = 0; choice < counts.length; choice++) {
                counts[choice] += (vote >> choice) & 1;
            }
        }
        int most = Arrays.stream(counts).max().orElseThrow();
        int[] leaders = IntStream.range(0, counts.length)
                .filter(choice -> counts[choice] == most)
                .toArray();
        return leaders.length == 1 ? Optional.of(choices.get(leaders[0])) : Optional.empty();
    }

    /** Each tied block trades one trial with the nearest block with which that leaves neither tied. */
    void breakTies(List<List<UnplacedTrial>> blocks, Random random) {
        for (int b = 0; b < blocks.size(); b++) {
            boolean decided = of(blocks.get(b)).isPresent();
            for (int step = 2; !decided && step < 2 * REACH + 2; step++) {
                int other = b + (step % 2 == 0 ? step / 2 : -(step / 2));
                decided = other >= 0 && other < blocks.size() && swapTrials(blocks.get(b), blocks.get(other), random);
            }
        }
    }

    private boolean swapTrials(List<UnplacedTrial> tied, List<UnplacedTrial> other, Random random) {
        List<Integer> offers = candidates(other, random);
        for (int i : candidates(tied, random)) {
            for (int j : offers) {
                tied.set(i, other.set(j, tied.get(i)));
                if (of(tied).isPresent() && of(other).isPresent()) {
                    return true;
                }
                tied.set(i, other.set(j, tied.get(i)));
            }
        }
        return false;
    }

    /** One random place for each way of voting, in random order, so that no answer or position is favoured. */
    private List<Integer> candidates(List<UnplacedTrial> block, Random random) {
        Set<Integer> seen = new HashSet<>();
        List<Integer> places = new ArrayList<>();
        for (int place : Shuffle.of(IntStream.range(0, block.size()).boxed().toList(), random)) {
            if (seen.add(voteOf(block.get(place)))) {
                places.add(place);
            }
        }
        return places;
    }

    private int voteOf(UnplacedTrial trial) {
        return votes.getOrDefault(trial.stimulus(), 0);
    }
}
