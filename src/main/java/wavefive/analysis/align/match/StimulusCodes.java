package wavefive.analysis.align.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.stats.Medians;

/**
 * Many players send each sound's own code at its onset. A trigger at a time in the table is therefore an onset marker,
 * whatever its code, and is given the onset code here before anything takes it for a drift marker or an identity bit.
 */
public final class StimulusCodes {
    /** Well short of the slot that parts an onset from its first bit, and from the drift marker before it. */
    private static final double REACH_SECONDS = TriggerScheme.SLOT_SECONDS / 4;

    private static final int CODES_SHOWN = 10;

    /** @param markers the recording's, in the same order, with the onset code on each that begins a trial */
    public record Reading(List<Marker> markers, List<String> warnings) {}

    private record ListedOnset(PlayedTrial trial, double seconds, boolean inSamples) {}

    private record TrialAndCode(ListedOnset row, Marker marker, double seconds) {}

    private final Recording recording;
    private final AnalysisSettings settings;
    private final NavigableMap<Double, List<Marker>> triggers = new TreeMap<>();

    private StimulusCodes(Recording recording, AnalysisSettings settings) {
        this.recording = recording;
        this.settings = settings;
        recording.markers().stream()
                .filter(Marker::stimulus)
                .forEach(marker -> triggers.computeIfAbsent(secondsOf(marker), first -> new ArrayList<>())
                        .add(marker));
    }

    public static Reading read(Recording recording, List<PlayedTrial> trials, AnalysisSettings settings) {
        List<ListedOnset> rows = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.listed())
                        .map(listed ->
                                new ListedOnset(trial, listed.secondsAt(recording.rateHz()), listed.sample() != null)))
                .sorted(Comparator.comparingDouble(ListedOnset::seconds))
                .toList();
        // In the other schemes a serial bit may fall anywhere, also on a lost onset.
        return rows.isEmpty() || settings.markerScheme() != MarkerScheme.CODES
                ? new Reading(recording.markers(), List.of())
                : new StimulusCodes(recording, settings).read(rows);
    }

    private Reading read(List<ListedOnset> rows) {
        List<TrialAndCode> pairs = pairs(rows);
        Set<Marker> own = pairs.stream()
                .map(TrialAndCode::marker)
                .filter(marker -> !MarkerGroups.has(marker, settings.onsetCode()))
                .collect(Collectors.toSet());
        // A few hits may be chance.
        long inside = rows.stream()
                .filter(listedOnset -> listedOnset.seconds * recording.rateHz() < (double) recording.samples())
                .count();
        if (own.isEmpty() || 2L * pairs.size() < Math.min(inside, triggers.size())) {
            return new Reading(recording.markers(), unconfirmed());
        }
        SortedSet<Integer> codes = codesOf(own.stream());
        // Further markers of those codes are of sounds that the table leaves out.
        Set<Integer> otherSounds = new HashSet<>(codes);
        if (2 * pairs.stream().filter(this::hasDriftMarker).count() >= pairs.size()) {
            otherSounds.remove(settings.driftCode());
        }
        if (rows.stream()
                .anyMatch(listedOnset -> !listedOnset.trial.identityBits().isEmpty())) {
            otherSounds.removeAll(Set.of(TriggerScheme.BIT_0, TriggerScheme.BIT_1));
        }
        List<Marker> markers = recording.markers().stream()
                .filter(marker -> own.contains(marker) || !otherSounds.contains(marker.code()))
                .map(marker -> own.contains(marker)
                        ? new Marker(marker.sample(), settings.onsetCode(), marker.text(), true)
                        : marker)
                .toList();
        return new Reading(
                markers,
                List.of("The table's times show " + Text.count(own.size(), "trigger") + " of other codes than "
                        + settings.onsetCode() + " to be onsets too (" + inWords(codes) + ")."));
    }

    /** Follows the markers from one to the next, since a table may be shifted, and one in seconds may drift. */
    private List<TrialAndCode> pairs(List<ListedOnset> rows) {
        List<TrialAndCode> pairs = new ArrayList<>();
        for (ListedOnset listedOnset : rows) {
            List<TrialAndCode> recent = pairs.subList(Math.max(0, pairs.size() - 3), pairs.size());
            double due = listedOnset.seconds
                    + Medians.of(recent.stream()
                            .mapToDouble(trialAndCode -> trialAndCode.seconds - trialAndCode.row.seconds));
            double since = listedOnset.seconds - (recent.isEmpty() ? 0 : recent.get(0).row.seconds);
            double slack = listedOnset.inSamples ? 0 : TriggerScheme.MAX_DRIFT * Math.abs(since);
            nearest(
                            around(due, ListedTimes.REACH_SECONDS + slack)
                                    .filter(m -> MarkerGroups.has(m, settings.onsetCode())),
                            due)
                    .or(() -> nearest(around(due, REACH_SECONDS + slack), due))
                    .ifPresent(marker -> pairs.add(new TrialAndCode(listedOnset, marker, secondsOf(marker))));
        }
        return pairs;
    }

    private boolean hasDriftMarker(TrialAndCode trialAndCode) {
        double distance = TriggerScheme.driftSeconds(trialAndCode.row.trial);
        return around(trialAndCode.seconds + distance, REACH_SECONDS + TriggerScheme.MAX_DRIFT * distance)
                .anyMatch(marker -> MarkerGroups.has(marker, settings.driftCode()));
    }

    /** Without the onset code the table alone places the trials, although the recording has triggers at other times. */
    private List<String> unconfirmed() {
        SortedSet<Integer> codes = codesOf(triggers.values().stream().flatMap(List::stream));
        codes.removeAll(List.of(settings.driftCode(), TriggerScheme.BIT_0, TriggerScheme.BIT_1));
        return codes.isEmpty() || codes.contains(settings.onsetCode())
                ? List.of()
                : List.of("The recording's triggers (" + inWords(codes) + ") do not lie at the table's times. If they"
                        + " mark the sounds, check that the table is this recording's, or give --onset-code.");
    }

    private Stream<Marker> around(double seconds, double reachSeconds) {
        return triggers.subMap(seconds - reachSeconds, seconds + reachSeconds).values().stream()
                .flatMap(List::stream);
    }

    private Optional<Marker> nearest(Stream<Marker> markers, double seconds) {
        return markers.min(Comparator.comparingDouble(marker -> Math.abs(secondsOf(marker) - seconds)));
    }

    private double secondsOf(Marker marker) {
        return (double) marker.sample() / recording.rateHz();
    }

    private static SortedSet<Integer> codesOf(Stream<Marker> markers) {
        return markers.flatMap(marker -> Stream.ofNullable(marker.code()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String inWords(SortedSet<Integer> codes) {
        return (codes.size() == 1 ? "code " : "codes ")
                + codes.stream().limit(CODES_SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
                + (codes.size() > CODES_SHOWN ? " and " + (codes.size() - CODES_SHOWN) + " more" : "");
    }
}
