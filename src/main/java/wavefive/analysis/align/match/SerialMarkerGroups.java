package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import wavefive.recording.Stretch;

/** Reads markers that came through a serial box, of which only the order can be trusted. */
final class SerialMarkerGroups {
    /** How far outside its trial a bit may lie. */
    private static final double SPILL_SECONDS = 0.2;

    /** How late a drift marker may come and still be its trial's. */
    private static final double LATE_SECONDS = 0.5;

    private SerialMarkerGroups() {}

    /** Each onset marker, with the bits and the drift marker that follow it, and the drift markers left over. */
    static List<MarkerGroup> of(
            Stretch stretch,
            NavigableSet<Double> marked,
            NavigableSet<Double> drifts,
            NavigableMap<Double, Boolean> bits,
            int identityBits,
            NavigableSet<Double> driftDistances) {
        NavigableSet<Double> onsets = withoutStrays(marked, drifts, driftDistances);
        double longestSeconds = driftDistances.last();
        List<MarkerGroup> groups = new ArrayList<>();
        NavigableSet<Double> loneDrifts = new TreeSet<>(drifts);
        for (double onset : onsets) {
            double next = Objects.requireNonNullElse(onsets.higher(onset), Double.POSITIVE_INFINITY);
            NavigableSet<Double> ends =
                    loneDrifts.subSet(onset, false, Math.min(next, onset + longestSeconds + LATE_SECONDS), false);
            Double drift = ends.isEmpty() ? null : ends.last();
            ends.clear();
            Collection<Boolean> own = bits.subMap(onset, drift == null ? Math.min(next, onset + longestSeconds) : drift)
                    .values();
            groups.add(new MarkerGroup.Onset(stretch, onset, inOrder(own, identityBits), drift, false));
        }
        loneDrifts.forEach(drift -> groups.add(new MarkerGroup.LoneDrift(stretch, drift)));
        groups.sort(Comparator.comparingDouble(MarkerGroup::seconds));
        return groups;
    }

    /** An onset without an end of its own is spurious where it lies inside a trial that has both. */
    private static NavigableSet<Double> withoutStrays(
            NavigableSet<Double> onsets, NavigableSet<Double> drifts, NavigableSet<Double> distances) {
        NavigableSet<Double> kept = new TreeSet<>();
        double busyUntil = Double.NEGATIVE_INFINITY;
        for (double onset : onsets) {
            Double drift = drifts.higher(onset);
            if (drift != null
                    && !distances
                            .subSet(drift - onset - SPILL_SECONDS, drift - onset + SPILL_SECONDS)
                            .isEmpty()) {
                busyUntil = drift;
                kept.add(onset);
            } else if (onset > busyUntil) {
                kept.add(onset);
            }
        }
        return kept;
    }

    /** The bits of the trial between two pulses, which may spill into the gaps on either side. */
    static List<MarkerGroup.Bit> beside(
            double onset, double drift, NavigableSet<Double> pulses, NavigableMap<Double, Boolean> bits, int count) {
        double before = Objects.requireNonNullElse(pulses.lower(onset), Double.NEGATIVE_INFINITY);
        double after = Objects.requireNonNullElse(pulses.higher(drift), Double.POSITIVE_INFINITY);
        double from = Math.max(onset - SPILL_SECONDS, (before + onset) / 2);
        double to = Math.min(drift + SPILL_SECONDS, (drift + after) / 2);
        return inOrder(bits.subMap(from, to).values(), count);
    }

    /** With one bit too few or too many, none has a known place. */
    private static List<MarkerGroup.Bit> inOrder(Collection<Boolean> bits, int count) {
        List<MarkerGroup.Bit> placed = new ArrayList<>();
        if (bits.size() == count) {
            bits.forEach(set -> placed.add(new MarkerGroup.Bit(placed.size(), set)));
        }
        return placed;
    }
}
