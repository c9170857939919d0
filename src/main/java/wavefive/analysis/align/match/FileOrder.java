package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import wavefive.io.InputException;

/** Pairs the trials with a recording that is split over files, in the order of files that fits best. */
public final class FileOrder {
    /** Up to this many files are tried in every order. */
    private static final int MAX_PERMUTED = 4;
    /** One stray marker at a file's edge does not overrule the order given. */
    private static final int LEAST_GAIN = 2;

    private FileOrder() {}

    public static TrialMatcher.Matching match(
            List<List<MarkerGroup>> given,
            IdentityIndex identityIndex,
            Function<List<MarkerGroup>, TrialMatcher.Matching> matcher) {
        List<List<MarkerGroup>> files =
                given.stream().filter(file -> !file.isEmpty()).toList();
        Function<List<List<MarkerGroup>>, TrialMatcher.Matching> inOrder =
                order -> matcher.apply(order.stream().flatMap(List::stream).toList());
        TrialMatcher.Matching asGiven = inOrder.apply(files);
        if (files.size() < 2 || asGiven.cost() < LEAST_GAIN) {
            return asGiven;
        }
        List<List<List<MarkerGroup>>> orders = files.size() <= MAX_PERMUTED
                ? permutations(files)
                : List.of(files.stream()
                        .sorted(Comparator.comparingInt(file -> middleTrial(file, identityIndex)))
                        .toList());
        List<TrialMatcher.Matching> better = orders.stream()
                .map(inOrder)
                .filter(matching -> matching.cost() <= asGiven.cost() - LEAST_GAIN)
                .sorted(Comparator.comparingInt(TrialMatcher.Matching::cost))
                .toList();
        if (better.size() > 1
                && better.get(0).cost() == better.get(1).cost()
                && !better.get(0).placesAs(better.get(1))) {
            throw new InputException("The recordings do not fit the trials in the order given, and more than one other"
                    + " order does. Give them in the order of recording.");
        }
        return better.isEmpty() ? asGiven : better.get(0);
    }

    private static int middleTrial(List<MarkerGroup> file, IdentityIndex identityIndex) {
        int[] named = file.stream()
                .map(identityIndex::namedBy)
                .filter(places -> places.size() == 1)
                .mapToInt(places -> places.get(0))
                .sorted()
                .toArray();
        return named.length == 0 ? Integer.MAX_VALUE : named[named.length / 2];
    }

    private static <T> List<List<T>> permutations(List<T> items) {
        if (items.isEmpty()) {
            return List.of(List.of());
        }
        List<List<T>> all = new ArrayList<>();
        for (List<T> rest : permutations(items.subList(1, items.size()))) {
            for (int at = 0; at <= rest.size(); at++) {
                List<T> order = new ArrayList<>(rest);
                order.add(at, items.get(0));
                all.add(order);
            }
        }
        return all;
    }
}
