package wavefive.paradigm.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.paradigm.sequence.Block;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;

/** Puts the trials of one entry in order, round after round. */
final class Ordering {
    /** Turns that keep sounds apart are found by trying. With three sounds in two conditions, one try in six succeeds. */
    private static final int TRIES = 200;

    private final Play play;
    private final List<UnplacedTrial> round;
    private final List<List<UnplacedTrial>> conditions;
    private final Randomisation randomisation;
    private final Random random;

    private Ordering(Play play, List<UnplacedTrial> round, Randomisation randomisation, Random random) {
        this.play = play;
        this.round = round;
        this.randomisation = randomisation;
        this.random = random;
        List<List<UnplacedTrial>> listed = List.copyOf(round.stream()
                .collect(Collectors.groupingBy(UnplacedTrial::condition, LinkedHashMap::new, Collectors.toList()))
                .values());
        conditions = play.order() == Play.Order.SHUFFLED_INTERLEAVED ? Shuffle.of(listed, random) : listed;
    }

    /** @param round every trial once, as listed */
    static List<UnplacedTrial> of(Play play, List<UnplacedTrial> round, Randomisation randomisation, Random random) {
        var ordering = new Ordering(play, round, randomisation, random);
        List<UnplacedTrial> order = new ArrayList<>();
        for (int i = 0; i < play.repeats(); i++) {
            order.addAll(ordering.next(order.isEmpty() ? null : ordering.keyOf(order.get(order.size() - 1))));
        }
        return order;
    }

    /** The entries of each round of a block. */
    static List<List<Element>> of(Block block, Randomisation randomisation, Random random) {
        List<Integer> places = IntStream.range(0, block.block().size()).boxed().toList();
        List<List<Element>> rounds = new ArrayList<>();
        Integer last = null;
        for (int i = 0; i < block.repeats(); i++) {
            List<Integer> order =
                    switch (block.order()) {
                        case FIXED -> places;
                        case COUNTERBALANCED -> randomisation.counterbalance(places);
                        case SHUFFLED ->
                            block.noRepeats()
                                    ? Shuffle.apart(places, place -> place, last, random)
                                            .orElseThrow()
                                    : Shuffle.of(places, random);
                    };
            last = order.get(order.size() - 1);
            rounds.add(order.stream().map(block.block()::get).toList());
        }
        return rounds;
    }

    private List<UnplacedTrial> next(@Nullable String before) {
        List<UnplacedTrial> order =
                switch (play.order()) {
                    case FIXED -> round;
                    case INTERLEAVED -> inTurns(conditions);
                    case COUNTERBALANCED ->
                        randomisation.counterbalance(conditions).stream()
                                .flatMap(List::stream)
                                .toList();
                    case SHUFFLED_INTERLEAVED -> shuffledInTurns(before);
                    case SHUFFLED ->
                        play.noRepeats() == null
                                ? Shuffle.of(round, random)
                                : Shuffle.apart(round, this::keyOf, before, random)
                                        .orElseThrow(() -> impossible("more than half of its trials share one"));
                };
        if (play.noRepeats() != null && !isApart(order, before)) {
            throw impossible("its \"order\" puts two of them together");
        }
        return order;
    }

    private List<UnplacedTrial> shuffledInTurns(@Nullable String before) {
        List<UnplacedTrial> order;
        int tries = play.noRepeats() == Play.Sameness.SOUND ? TRIES : 1;
        do {
            order = inTurns(conditions.stream()
                    .map(trials -> Shuffle.of(trials, random))
                    .toList());
            if (play.noRepeats() == Play.Sameness.SOUND) {
                separate(order, before);
            }
        } while (--tries > 0 && !isApart(order, before));
        return order;
    }

    /** A trial that repeats the sound before it changes places with a later one of its condition. */
    private void separate(List<UnplacedTrial> order, @Nullable String before) {
        for (int i = 0; i < order.size(); i++) {
            String last = i == 0 ? before : keyOf(order.get(i - 1));
            for (int j = i + 1; keyOf(order.get(i)).equals(last); j++) {
                if (j == order.size()) {
                    return;
                } else if (order.get(j).condition().equals(order.get(i).condition())) {
                    Collections.swap(order, i, j);
                }
            }
        }
    }

    /** A condition that has run out misses its turn. */
    private static List<UnplacedTrial> inTurns(List<List<UnplacedTrial>> conditions) {
        Deque<List<UnplacedTrial>> waiting = new ArrayDeque<>(conditions);
        List<UnplacedTrial> order = new ArrayList<>();
        for (int taken = 1; !waiting.isEmpty(); taken++) {
            for (int turns = waiting.size(); turns > 0; turns--) {
                List<UnplacedTrial> trials = waiting.remove();
                order.add(trials.get(taken - 1));
                if (taken < trials.size()) {
                    waiting.add(trials);
                }
            }
        }
        return order;
    }

    private boolean isApart(List<UnplacedTrial> order, @Nullable String before) {
        return IntStream.range(0, order.size())
                .noneMatch(i -> keyOf(order.get(i)).equals(i == 0 ? before : keyOf(order.get(i - 1))));
    }

    private String keyOf(UnplacedTrial trial) {
        return play.noRepeats() == Play.Sameness.SOUND ? trial.sound() : trial.condition();
    }

    private InputException impossible(String cause) {
        return Rounds.fault(
                play,
                "cannot avoid the same " + String.valueOf(play.noRepeats()).toLowerCase(Locale.ROOT)
                        + " twice in a row: " + cause
                        + ". Change the order or the numbers of trials, or remove \"noRepeats\".");
    }
}
