package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;

/** Gathers the markers of a recording into marker groups, in order of time. */
public final class MarkerGroups {
    /** A pulse lasts 10 ms, so a second marker of its code within that time is a bounce. */
    private static final double BOUNCE_SECONDS = 0.01;

    /** Bits further apart than this are not of one identity, even if two were lost between them. */
    private static final double RUN_GAP_SECONDS = 0.07;

    private final AnalysisSettings settings;
    private final NavigableSet<Double> driftDistances = new TreeSet<>();
    private final List<Double> leads;
    private final int identityBits;

    public MarkerGroups(List<PlayedTrial> trials, AnalysisSettings settings) {
        this.settings = settings;
        trials.forEach(trial -> driftDistances.add(TriggerScheme.driftSeconds(trial)));
        leads = trials.stream()
                .map(TriggerScheme::leadSeconds)
                .filter(lead -> lead > 0)
                .distinct()
                .toList();
        identityBits = trials.stream()
                .mapToInt(trial -> trial.identityBits().size())
                .max()
                .orElse(0);
    }

    public static boolean has(Marker marker, int code) {
        return marker.stimulus() && Integer.valueOf(code).equals(marker.code());
    }

    /** @param markers the recording's, as {@link StimulusCodes} reads them */
    public List<MarkerGroup> in(Recording recording, List<Marker> markers) {
        List<Stretch> stretches = Stretch.of(recording);
        List<MarkerGroup> groups = new ArrayList<>();
        int next = 0;
        for (Stretch stretch : stretches) {
            int first = next;
            while (next < markers.size() && markers.get(next).sample() < stretch.to()) {
                next++;
            }
            groups.addAll(in(stretch, markers.subList(first, next)));
        }
        return groups;
    }

    private List<MarkerGroup> in(Stretch stretch, List<Marker> markers) {
        NavigableSet<Double> onsets = times(stretch, markers, settings.onsetCode());
        NavigableSet<Double> drifts = times(stretch, markers, settings.driftCode());
        NavigableMap<Double, Boolean> bits = new TreeMap<>();
        times(stretch, markers, TriggerScheme.BIT_0).forEach(time -> bits.put(time, false));
        times(stretch, markers, TriggerScheme.BIT_1).forEach(time -> bits.put(time, true));
        if (settings.markerScheme() == MarkerScheme.SERIAL) {
            return SerialMarkerGroups.of(stretch, onsets, drifts, bits, identityBits, driftDistances);
        }
        boolean pulses = settings.markerScheme() == MarkerScheme.PULSES;
        // expyfun sends the bits ahead of the sound, unless it is told otherwise.
        boolean ahead = 4
                        * onsets.stream()
                                .mapToInt(
                                        onset -> bitsAfter(onset, bits, stretch).size())
                                .sum()
                < bits.size();
        DoubleFunction<List<MarkerGroup.Bit>> bitsOf =
                onset -> ahead ? bitsBefore(onset, onsets, drifts, bits) : bitsAfter(onset, bits, stretch);

        List<MarkerGroup> groups = new ArrayList<>();
        NavigableSet<Double> loneOnsets = new TreeSet<>(onsets);
        // Where both have one code, a lone pulse is offered as either.
        NavigableSet<Double> loneDrifts = new TreeSet<>(drifts);
        double taken = Double.NEGATIVE_INFINITY;
        for (double drift : drifts) {
            double earliest = Math.max(taken, drift - driftDistances.last() - 1);
            for (double onset : onsets.subSet(earliest, false, drift, false).descendingSet()) {
                if (isDriftDistance(drift - onset, stretch)) {
                    List<MarkerGroup.Bit> identity = pulses
                            ? SerialMarkerGroups.beside(onset, drift, onsets, bits, identityBits)
                            : bitsOf.apply(onset);
                    groups.add(new MarkerGroup.Onset(stretch, onset, identity, drift, true));
                    // Trials do not overlap, so any other marker inside a whole one is spurious.
                    loneOnsets.subSet(onset, true, drift, true).clear();
                    loneDrifts.subSet(onset, true, drift, true).clear();
                    for (double lead : pulses ? leads : List.<Double>of()) {
                        // A lead pulse looks like any other, but is neither an onset nor an end.
                        double tolerance = TriggerScheme.toleranceSeconds(lead, stretch);
                        loneOnsets
                                .subSet(onset - lead - tolerance, onset - lead + tolerance)
                                .clear();
                        loneDrifts
                                .subSet(onset - lead - tolerance, onset - lead + tolerance)
                                .clear();
                    }
                    taken = drift;
                    break;
                }
            }
        }
        for (double onset : loneOnsets) {
            Double drift = loneDrifts.higher(onset);
            boolean own = drift != null && Double.valueOf(onset).equals(onsets.lower(drift));
            List<MarkerGroup.Bit> identity = pulses ? List.of() : bitsOf.apply(onset);
            groups.add(new MarkerGroup.Onset(stretch, onset, identity, own ? drift : null, false));
        }
        loneDrifts.forEach(drift -> groups.add(new MarkerGroup.LoneDrift(stretch, drift)));
        groups.sort(Comparator.comparingDouble(MarkerGroup::seconds));
        return groups;
    }

    public boolean isDriftDistance(double seconds, Stretch stretch) {
        double tolerance = TriggerScheme.toleranceSeconds(seconds, stretch);
        Double nearest = driftDistances.ceiling(seconds - tolerance);
        return nearest != null && nearest <= seconds + tolerance;
    }

    private List<MarkerGroup.Bit> bitsAfter(double onset, NavigableMap<Double, Boolean> bits, Stretch stretch) {
        List<MarkerGroup.Bit> found = new ArrayList<>();
        double tolerance = Math.max(0.0005, stretch.seconds(1.5));
        for (int slot = 0; slot < identityBits; slot++) {
            double due = onset + (slot + 1) * TriggerScheme.SLOT_SECONDS;
            for (boolean set : bits.subMap(due - tolerance, due + tolerance).values()) {
                found.add(new MarkerGroup.Bit(slot, set));
            }
        }
        return found;
    }

    /** The last run of bits since the trial before. Only a run with both its ends shows which bit is which. */
    private List<MarkerGroup.Bit> bitsBefore(
            double onset,
            NavigableSet<Double> onsets,
            NavigableSet<Double> drifts,
            NavigableMap<Double, Boolean> bits) {
        double since = Math.max(
                Objects.requireNonNullElse(drifts.lower(onset), Double.NEGATIVE_INFINITY),
                Objects.requireNonNullElse(onsets.lower(onset - driftDistances.first()), Double.NEGATIVE_INFINITY));
        NavigableSet<Double> run = new TreeSet<>();
        for (double time : bits.subMap(since, false, onset, true).descendingKeySet()) {
            if (!run.isEmpty() && run.first() - time > RUN_GAP_SECONDS) {
                break;
            }
            run.add(time);
        }
        List<MarkerGroup.Bit> found = new ArrayList<>();
        if (!run.isEmpty() && Math.round((run.last() - run.first()) / TriggerScheme.SLOT_SECONDS) == identityBits - 1) {
            bits.subMap(run.first(), true, run.last(), true)
                    .forEach((time, set) -> found.add(new MarkerGroup.Bit(
                            (int) Math.round((time - run.first()) / TriggerScheme.SLOT_SECONDS), set)));
        }
        return found;
    }

    private NavigableSet<Double> times(Stretch stretch, List<Marker> markers, int code) {
        NavigableSet<Double> times = new TreeSet<>();
        // A serial box can be handed two bits late and all but together.
        boolean serialBit = settings.markerScheme() != MarkerScheme.CODES && code != settings.onsetCode();
        double bounceSeconds = serialBit ? 0 : BOUNCE_SECONDS;
        for (Marker marker : markers) {
            double time = stretch.seconds((double) marker.sample());
            if (has(marker, code) && (times.isEmpty() || time - times.last() >= bounceSeconds)) {
                times.add(time);
            }
        }
        return times;
    }
}
