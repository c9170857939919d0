package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.InputException;

/**
 * Matches trials to marker groups as a sequence alignment. The cost of a pairing is the number of faults
 * that it assumes. A pair is kept only if no cheapest pairing contradicts it. So an ambiguous trial is left out, and
 * never given the wrong markers.
 */
public final class TrialMatcher {
    private static final int LOST_OR_SPURIOUS_MARKER = 1;
    private static final int CLOCKS_OUT_OF_STEP = 2;
    /** The same wherever it is missing: a recording that began late may have lost other trials too. */
    private static final int UNSEEN_TRIAL = 2;

    private static final int UNPLANNED_TRIAL = 3;

    /** How many marker groups in a row can be passed over although each could be a trial. */
    private static final int LOOK_BACK = 8;
    /** How many faults may cancel in the count, where only the order tells trials apart. */
    private static final int SLACK = 20;

    private static final int MAX_CANDIDATES = 2_000_000;

    /** An identity that at most this many trials share is trusted wherever it appears. */
    private static final int RARE = 16;

    private static final String DOUBT = "the markers fit the trials in more than one way here, and nothing tells which"
            + " are missing (identity bits or a table with the column \"sample\" would)";

    /** @param unplaced by index, the unmatched trials for which a specific reason is known */
    public record Matching(List<Match> matches, Map<Integer, String> unplaced, int cost) {
        boolean placesAs(Matching other) {
            return matches.size() == other.matches.size()
                    && IntStream.range(0, matches.size())
                            .allMatch(i -> matches.get(i).trialIndex()
                                            == other.matches.get(i).trialIndex()
                                    && matches.get(i).sharesStretchWith(other.matches.get(i)));
        }
    }

    private static final class Candidate {
        final Match match;
        /** Of the cheapest way to pair everything up to here. */
        int cost;

        boolean cheapest;

        Candidate(Match match) {
            this.match = match;
        }
    }

    /** The trials that one marker group could be, by their places. */
    private record Column(int markerGroup, boolean named, NavigableMap<Integer, Candidate> candidates) {}

    private final List<PlayedTrial> trials;
    private final List<MarkerGroup> groups;
    private final boolean byIdentity;
    private final IdentityIndex identityIndex;
    private final double jitterSeconds;
    private final List<Column> columns = new ArrayList<>();
    private final double[] leastSecondsBefore;
    private final int[] skipCostBefore;

    /**
     * @param byIdentity whether the trials' identity bits reached the recording
     * @param jitterSeconds how far off its time a marker may be without fault
     */
    public TrialMatcher(
            List<PlayedTrial> trials,
            List<MarkerGroup> groups,
            IdentityIndex identityIndex,
            boolean byIdentity,
            double jitterSeconds) {
        this.identityIndex = identityIndex;
        this.jitterSeconds = jitterSeconds;
        this.trials = trials;
        this.groups = groups;
        this.byIdentity = byIdentity;
        leastSecondsBefore = new double[trials.size() + 1];
        for (int i = 0; i < trials.size(); i++) {
            // An unusable trial may have been stopped at once.
            PlayedTrial trial = trials.get(i);
            leastSecondsBefore[i + 1] = leastSecondsBefore[i] + (trial.unusableBecause() == null ? trial.seconds() : 0);
        }
        skipCostBefore = new int[groups.size() + 1];
        for (int j = 0; j < groups.size(); j++) {
            skipCostBefore[j + 1] = skipCostBefore[j] + skipCost(j);
        }
    }

    public Matching match() {
        int candidates = 0;
        for (int j = 0; j < groups.size(); j++) {
            candidates += addColumn(j);
            if (candidates > MAX_CANDIDATES) {
                throw new InputException("The markers suggest " + groups.size() + " trials where " + trials.size()
                        + " were played, and can be paired in too many ways. Check the recording and the codes.");
            }
        }
        int least = Integer.MAX_VALUE;
        for (Column column : columns) {
            for (Candidate candidate : column.candidates.values()) {
                least = Math.min(least, candidate.cost + endCost(column, candidate.match));
            }
        }
        for (int c = columns.size() - 1; c >= 0; c--) {
            for (Candidate candidate : columns.get(c).candidates.values()) {
                candidate.cheapest |= candidate.cost + endCost(columns.get(c), candidate.match) == least;
                if (candidate.cheapest) {
                    int before = candidate.cost - pairCost(candidate.match).orElseThrow();
                    forEachWayTo(c, candidate.match, (earlier, cost) -> earlier.cheapest |= cost == before);
                }
            }
        }
        return uncontested(columns.isEmpty() ? skipCostBefore[groups.size()] + UNSEEN_TRIAL * trials.size() : least);
    }

    /** Returns how many trials the marker group could be. */
    private int addColumn(int j) {
        int surplus = trials.size() - groups.size();
        int from = Math.max(0, j + Math.min(0, surplus) - SLACK);
        int to = Math.min(trials.size(), j + Math.max(0, surplus) + SLACK);
        List<Integer> named = byIdentity ? identityIndex.namedBy(groups.get(j)) : List.of();
        boolean rare = !named.isEmpty() && named.size() <= RARE;
        Stream<Integer> places = byIdentity
                ? Stream.concat(
                        (rare ? named : within(named, from, to)).stream(),
                        within(identityIndex.unnamed(), from, to).stream())
                : IntStream.range(from, to).boxed();
        var column = new Column(j, rare, new TreeMap<>());
        int c = columns.size();
        columns.add(column);
        for (int i : places.toList()) {
            var match = new Match(i, trials.get(i), groups.get(j));
            OptionalInt own = pairCost(match);
            if (own.isPresent()) {
                var candidate = new Candidate(match);
                candidate.cost = skipCostBefore[j] + UNSEEN_TRIAL * i;
                forEachWayTo(c, match, (earlier, cost) -> candidate.cost = Math.min(candidate.cost, cost));
                candidate.cost += own.getAsInt();
                column.candidates.put(i, candidate);
            }
        }
        if (column.candidates.isEmpty()) {
            columns.remove(c);
        }
        return column.candidates.size();
    }

    private static List<Integer> within(List<Integer> sorted, int from, int to) {
        int first = Collections.binarySearch(sorted, from);
        int end = Collections.binarySearch(sorted, Math.max(from, to));
        return sorted.subList(first < 0 ? -first - 1 : first, end < 0 ? -end - 1 : end);
    }

    /** Offers each pair that can come just before this one, with the cost of all up to this one. */
    private void forEachWayTo(int c, Match match, ObjIntConsumer<Candidate> way) {
        for (Column column : columns.subList(Math.max(0, c - LOOK_BACK), c)) {
            int skipped = skipCostBefore[columns.get(c).markerGroup] - skipCostBefore[column.markerGroup + 1];
            for (Candidate earlier : column.candidates
                    .headMap(match.trialIndex(), false)
                    .descendingMap()
                    .values()) {
                if (!columns.get(c).named && !hasRoom(earlier.match, match)) {
                    break;
                }
                way.accept(earlier, earlier.cost + skipped + stepCost(earlier.match, match));
            }
        }
    }

    private boolean hasRoom(Match earlier, Match later) {
        double needed = leastSecondsBefore[later.trialIndex()] - leastSecondsBefore[earlier.trialIndex()];
        double passed = later.startSeconds() - earlier.startSeconds();
        return !later.sharesStretchWith(earlier)
                || passed >= needed - jitterSeconds - TriggerScheme.toleranceSeconds(needed, later.stretch());
    }

    private int stepCost(Match earlier, Match later) {
        return UNSEEN_TRIAL * (later.trialIndex() - earlier.trialIndex() - 1)
                + (later.isOutOfStepWith(earlier, jitterSeconds) ? CLOCKS_OUT_OF_STEP : 0);
    }

    private int endCost(Column column, Match last) {
        return skipCostBefore[groups.size()]
                - skipCostBefore[column.markerGroup + 1]
                + UNSEEN_TRIAL * (trials.size() - 1 - last.trialIndex());
    }

    /** Empty if the marker group cannot be this trial. */
    private OptionalInt pairCost(Match match) {
        PlayedTrial trial = match.trial();
        boolean named = byIdentity && !trial.identityBits().isEmpty();
        if (!(match.markerGroup() instanceof MarkerGroup.Onset onset)) {
            return named ? OptionalInt.empty() : OptionalInt.of(LOST_OR_SPURIOUS_MARKER);
        }
        if (named) {
            return onset.encodes(trial.identityBits()) ? OptionalInt.of(0) : OptionalInt.empty();
        }
        Double drift = onset.driftSeconds();
        if (!onset.whole() || drift == null) {
            return OptionalInt.of(trial.unusableBecause() == null ? LOST_OR_SPURIOUS_MARKER : 0);
        }
        double expected = TriggerScheme.driftSeconds(trial);
        return Math.abs(drift - onset.seconds() - expected) <= TriggerScheme.toleranceSeconds(expected, onset.stretch())
                ? OptionalInt.of(0)
                : OptionalInt.empty();
    }

    private int skipCost(int j) {
        if (groups.get(j) instanceof MarkerGroup.Onset onset) {
            int markers = onset.driftSeconds() == null ? 1 : 2;
            return onset.whole() || onset.bits().size() > 1 ? UNPLANNED_TRIAL : markers * LOST_OR_SPURIOUS_MARKER;
        }
        // After a dropout or a break, a lone drift marker is the rest of the trial before it.
        boolean explained = j > 0 && groups.get(j - 1) instanceof MarkerGroup.Onset before && !before.whole();
        return explained ? 0 : LOST_OR_SPURIOUS_MARKER;
    }

    /** Keeps each cheapest pair that lies after all earlier ones and before all later ones. */
    private Matching uncontested(int cost) {
        List<List<Match>> cheapest = columns.stream()
                .map(column -> column.candidates.values().stream()
                        .filter(candidate -> candidate.cheapest)
                        .map(candidate -> candidate.match)
                        .toList())
                .filter(matches -> !matches.isEmpty())
                .toList();
        int[] firstFrom = new int[cheapest.size() + 1];
        firstFrom[cheapest.size()] = trials.size();
        for (int c = cheapest.size() - 1; c >= 0; c--) {
            firstFrom[c] = Math.min(firstFrom[c + 1], cheapest.get(c).get(0).trialIndex());
        }
        List<Match> kept = new ArrayList<>();
        Map<Integer, String> doubtful = new HashMap<>();
        int lastBefore = -1;
        for (int c = 0; c < cheapest.size(); c++) {
            for (Match match : cheapest.get(c)) {
                int i = match.trialIndex();
                if (cheapest.get(c).size() == 1 && lastBefore < i && i < firstFrom[c + 1]) {
                    kept.add(match);
                } else {
                    doubtful.put(i, DOUBT);
                }
                lastBefore = Math.max(lastBefore, i);
            }
        }
        return new Matching(kept, doubtful, cost);
    }
}
