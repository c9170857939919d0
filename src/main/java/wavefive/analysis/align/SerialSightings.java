package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;

/** Reads markers that came through a serial box, of which only the order can be trusted. */
final class SerialSightings {
    /** How far outside its trial a bit may lie. */
    private static final double SPILL_SECONDS = 0.2;

    private SerialSightings() {}

    /** Each onset marker, with the bits and the drift marker that follow it. */
    static List<Sighting> of(
            Stretch stretch,
            NavigableSet<Double> onsets,
            NavigableSet<Double> drifts,
            NavigableMap<Double, Boolean> bits,
            int identityBits) {
        List<Sighting> sightings = new ArrayList<>();
        for (double onset : onsets) {
            double next = Objects.requireNonNullElse(onsets.higher(onset), Double.POSITIVE_INFINITY);
            Double drift = drifts.subSet(onset, false, next, false).higher(onset);
            Collection<Boolean> own =
                    bits.subMap(onset, drift == null ? next : drift).values();
            sightings.add(new Sighting.Onset(stretch, onset, inOrder(own, identityBits), drift, false));
        }
        return sightings;
    }

    /** The bits of the trial between two pulses, which may spill into the gaps on either side. */
    static List<Sighting.Bit> beside(
            double onset, double drift, NavigableSet<Double> pulses, NavigableMap<Double, Boolean> bits, int count) {
        double before = Objects.requireNonNullElse(pulses.lower(onset), Double.NEGATIVE_INFINITY);
        double after = Objects.requireNonNullElse(pulses.higher(drift), Double.POSITIVE_INFINITY);
        double from = Math.max(onset - SPILL_SECONDS, (before + onset) / 2);
        double to = Math.min(drift + SPILL_SECONDS, (drift + after) / 2);
        return inOrder(bits.subMap(from, to).values(), count);
    }

    /** With one bit too few or too many, none has a known place. */
    private static List<Sighting.Bit> inOrder(Collection<Boolean> bits, int count) {
        List<Sighting.Bit> placed = new ArrayList<>();
        if (bits.size() == count) {
            bits.forEach(set -> placed.add(new Sighting.Bit(placed.size(), set)));
        }
        return placed;
    }
}
