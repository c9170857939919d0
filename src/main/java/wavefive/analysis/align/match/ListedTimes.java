package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;
import wavefive.stats.Medians;

/**
 * Pairs trials with markers by the times that a table lists. Those may be rounded, shifted, or on the player's clock,
 * so a marker times its trial wherever it agrees with the line through them all.
 */
public final class ListedTimes {
    static final double REACH_SECONDS = 0.02;
    private static final double SCATTER_MEDIANS = 5;

    private record ListedTrial(int index, double seconds, boolean inSamples) {}

    private record TrialAndMarker(ListedTrial row, MarkerGroup.Onset marker) {
        double offset() {
            return marker.seconds() - row.seconds;
        }
    }

    private final List<PlayedTrial> trials;
    private final Recording recording;
    private final List<Stretch> stretches;
    private final NavigableMap<Double, MarkerGroup.Onset> onsets = new TreeMap<>();
    private final NavigableMap<Double, MarkerGroup> loneDrifts = new TreeMap<>();
    private final List<ListedTrial> rows = new ArrayList<>();
    private final Map<ListedTrial, TrialAndMarker> pairs = new HashMap<>();
    private final double slope;
    private final double offset;
    private final double scatter;

    public ListedTimes(List<PlayedTrial> trials, Recording recording, List<MarkerGroup> groups) {
        this.trials = trials;
        this.recording = recording;
        stretches = Stretch.of(recording);
        for (MarkerGroup markerGroup : groups) {
            if (markerGroup instanceof MarkerGroup.Onset onset) {
                onsets.put(onset.seconds(), onset);
            } else {
                loneDrifts.put(markerGroup.seconds(), markerGroup);
            }
        }
        for (int i = 0; i < trials.size(); i++) {
            PlayedTrial.Listed listed = trials.get(i).listed();
            if (listed != null) {
                rows.add(new ListedTrial(i, listed.secondsAt(recording.rateHz()), listed.sample() != null));
            }
        }
        rows.sort(Comparator.comparingDouble(ListedTrial::seconds));
        List<TrialAndMarker> near = nearestMarkers();
        near.forEach(trialAndMarker -> pairs.put(trialAndMarker.row, trialAndMarker));
        int half = near.size() / 2;
        slope = Medians.of(IntStream.range(0, half)
                .filter(i -> !near.get(i).row.inSamples && near.get(i + half).row.seconds > near.get(i).row.seconds)
                .mapToDouble(i -> (near.get(i + half).offset() - near.get(i).offset())
                        / (near.get(i + half).row.seconds - near.get(i).row.seconds)));
        offset = Medians.of(near.stream()
                .mapToDouble(trialAndMarker -> trialAndMarker.offset() - slope * trialAndMarker.row.seconds));
        scatter = Medians.of(near.stream()
                .mapToDouble(trialAndMarker -> Math.abs(trialAndMarker.marker.seconds() - due(trialAndMarker.row))));
        long inside = rows.stream()
                .filter(listedTrial -> listedTrial.seconds * recording.rateHz() < (double) recording.samples())
                .count();
        if (2L * near.size() < Math.min(inside, onsets.size())) {
            throw new InputException(
                    recording.file(),
                    Text.format(
                            "has onset markers at only %d of the table's %d times. Check that the table is this recording's. If"
                                    + " its columns \"sample\" and \"onset\" do not count from the recording's start, remove them.",
                            near.size(), rows.size()));
        }
    }

    /** Follows the markers from one to the next, since a table in seconds may drift away from them. */
    private List<TrialAndMarker> nearestMarkers() {
        List<TrialAndMarker> near = new ArrayList<>();
        for (ListedTrial listedTrial : rows) {
            List<TrialAndMarker> recent = near.subList(Math.max(0, near.size() - 3), near.size());
            double since = listedTrial.seconds - (recent.isEmpty() ? 0 : recent.get(0).row.seconds);
            double reach = REACH_SECONDS + (listedTrial.inSamples ? 0 : TriggerScheme.MAX_DRIFT * Math.abs(since));
            double due = listedTrial.seconds
                    + (listedTrial.inSamples ? 0 : Medians.of(recent.stream().mapToDouble(TrialAndMarker::offset)));
            onsets.subMap(due - reach, due + reach).values().stream()
                    .min(Comparator.comparingDouble(onset -> Math.abs(onset.seconds() - due)))
                    .ifPresent(onset -> near.add(new TrialAndMarker(listedTrial, onset)));
        }
        return near;
    }

    private double due(ListedTrial listedTrial) {
        return listedTrial.seconds * (1 + slope) + offset;
    }

    public TrialMatcher.Matching match(boolean byIdentity) {
        List<Match> matches = new ArrayList<>();
        Map<Integer, String> unplaced = new HashMap<>();
        IntStream.range(0, trials.size())
                .filter(i -> trials.get(i).listed() == null)
                .forEach(i -> unplaced.put(i, "the table gives no time for it"));
        double previous = Double.NEGATIVE_INFINITY;
        for (ListedTrial listedTrial : rows) {
            PlayedTrial trial = trials.get(listedTrial.index);
            if (listedTrial.seconds - previous < REACH_SECONDS) {
                throw new InputException("Trial " + trial.number()
                        + " begins at the time of another in the table. Give one row for each sound played.");
            }
            previous = listedTrial.seconds;
            MarkerGroup.Onset onset = onsetOf(listedTrial, trial);
            if (onset == null) {
                unplaced.put(
                        listedTrial.index,
                        due(listedTrial) * recording.rateHz() >= (double) recording.samples()
                                ? "it began after the recording's end"
                                : "no marker confirms its time in the table");
            } else if (byIdentity && onset.contradicts(trial.identityBits())) {
                unplaced.put(listedTrial.index, "the identity bits at its time are not those of its row in the table");
            } else {
                matches.add(new Match(listedTrial.index, trial, onset));
            }
        }
        return new TrialMatcher.Matching(matches, unplaced, 0);
    }

    private MarkerGroup.@Nullable Onset onsetOf(ListedTrial listedTrial, PlayedTrial trial) {
        double due = due(listedTrial);
        double sample = 1 / recording.rateHz();
        TrialAndMarker trialAndMarker = pairs.get(listedTrial);
        if (trialAndMarker != null
                && Math.abs(trialAndMarker.marker.seconds() - due) <= Math.max(2 * sample, SCATTER_MEDIANS * scatter)) {
            return trialAndMarker.marker;
        }
        Stretch stretch = stretches.stream()
                .filter(one -> due < one.seconds((double) one.to()))
                .findFirst()
                .orElse(null);
        if (stretch == null) {
            return null;
        }
        double end = due + TriggerScheme.driftSeconds(trial);
        double tolerance = TriggerScheme.toleranceSeconds(trial.seconds(), stretch);
        Double drift = Stream.concat(
                        loneDrifts.subMap(end - tolerance, end + tolerance).keySet().stream(),
                        Stream.ofNullable(trialAndMarker)
                                .flatMap(near -> Stream.ofNullable(near.marker.driftSeconds())))
                .findFirst()
                .orElse(null);
        // The table's time replaces a lost or displaced marker if the drift marker confirms it.
        return onsets.isEmpty() || (drift != null && scatter <= sample)
                ? new MarkerGroup.Onset(stretch, due, List.of(), drift, false)
                : null;
    }

    /** The clock ratio that a table states by listing both samples and true seconds. */
    public OptionalDouble statedRatio() {
        double ratio = Medians.of(trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.listed()))
                .flatMapToDouble(listed -> {
                    Double sample = listed.sample();
                    Double seconds = listed.seconds();
                    return (sample == null || seconds == null || seconds <= 0
                                    ? OptionalDouble.empty()
                                    : OptionalDouble.of(sample / seconds / recording.rateHz()))
                            .stream();
                }));
        // Less than this comes of rounding, or of counting samples from 1.
        double least = 20 / (recording.rateHz() * Math.max(1, rows.get(rows.size() / 2).seconds));
        return Math.abs(ratio - 1) > least && Math.abs(ratio - 1) < TriggerScheme.MAX_DRIFT
                ? OptionalDouble.of(ratio)
                : OptionalDouble.empty();
    }

    /** How much later than its marker a trial is placed: a table's own allowance for the earphones counts once. */
    public double shiftSeconds(double earphoneDelayMs) {
        return isShifted() && offset < 0 && earphoneDelayMs == 0 ? -offset : 0;
    }

    private boolean isShifted() {
        return Math.abs(offset) > Math.max(1.5 / recording.rateHz(), 3 * scatter);
    }

    public List<String> warnings(double earphoneDelayMs) {
        if (onsets.isEmpty()) {
            return List.of(
                    "The recording has no onset markers, so nothing confirms the table's times. If they allow for"
                            + " the earphones already, give no earphone delay.");
        }
        if (!isShifted()) {
            return List.of();
        }
        return List.of(Text.format(
                "The table's onsets lie %.1f ms %s the markers. %s",
                Math.abs(offset) * 1000,
                offset < 0 ? "after" : "before",
                shiftSeconds(earphoneDelayMs) > 0
                        ? "That was taken as the earphone delay, and is off every latency. To use another, give --earphone-delay-ms."
                        : "The trials were placed on the markers, and only the earphone delay given was taken off."));
    }
}
