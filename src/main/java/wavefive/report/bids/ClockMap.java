package wavefive.report.bids;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.align.SessionIdentityCheck;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.InputException;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;
import wavefive.session.journal.Presentation;
import wavefive.session.review.SessionTrials;

/** Carries times from the player's clock into the recordings, by the trials that the alignment has placed. */
final class ClockMap {
    /** How near to its due time the marker of a trial must be that the alignment did not place. */
    private static final double CONFIRMING_SECONDS = 0.002;

    /** @param sample with its fraction */
    record Spot(Stretch stretch, double sample) {}

    private final int onsetCode;
    private final double outputRateHz;
    /** By take, and by seconds on the player's clock. */
    private final Map<Integer, NavigableMap<Double, AlignedTrial>> anchors = new HashMap<>();

    private final Map<Integer, String> faults = new HashMap<>();

    ClockMap(EventRows eventRows, List<Recording> recordings, AnalysisSettings settings) {
        onsetCode = settings.onsetCode();
        outputRateHz = eventRows.session().schedule().rateHz();
        List<PlayedTrial> trials = SessionTrials.of(eventRows.session(), eventRows.state());
        SessionIdentityCheck.require(recordings, trials, settings);
        Alignment alignment = Aligner.align(recordings, trials, settings);
        alignment.alignedTrials().forEach(this::anchor);
        alignment.excluded().forEach(exclusion -> faults.put(exclusion.trial(), exclusion.reason()));
        if (trials.stream().anyMatch(trial -> trial.unusableBecause() != null)) {
            // The analysis has no use for the places of practice and failed trials, so they take a second pass.
            List<PlayedTrial> all = trials.stream()
                    .map(trial -> trial.withUnusableBecause(null))
                    .toList();
            var spared = trials.stream()
                    .filter(trial -> trial.unusableBecause() != null)
                    .map(PlayedTrial::onset)
                    .collect(Collectors.toSet());
            Aligner.align(recordings, all, settings).alignedTrials().stream()
                    .filter(alignedTrial -> spared.contains(alignedTrial.trial().onset()))
                    .forEach(this::anchor);
        }
        if (anchors.isEmpty() && !eventRows.state().completedTrials().isEmpty()) {
            throw new InputException(
                    recordings.get(0).file(),
                    "holds none of the trials of " + eventRows.session().folder()
                            + ". Name the right recording with `wavefive analyze SESSION --eeg FILE`, and export again.");
        }
    }

    private void anchor(AlignedTrial alignedTrial) {
        PlayedTrial.Onset onset = Objects.requireNonNull(alignedTrial.trial().onset());
        anchors.computeIfAbsent(onset.opening(), take -> new TreeMap<>()).put(onset.seconds(), alignedTrial);
    }

    /** Why the analysis leaves out a trial that the player completed. */
    Optional<String> fault(EventRows.Row row) {
        Presentation played = row.played() != null ? row.played() : row.within();
        return played == null || !played.isCompleted() || anchorsOf(row).containsKey(played.frame() / outputRateHz)
                ? Optional.empty()
                : Optional.of(faults.getOrDefault(played.trial(), "its markers are faulty"));
    }

    /** Empty if no recording was running, or if nothing tells where it was. */
    Optional<Spot> of(EventRows.Row row) {
        Double seconds = row.seconds();
        if (seconds == null) {
            return Optional.empty();
        }
        NavigableMap<Double, AlignedTrial> take = anchorsOf(row);
        return Stream.of(take.floorEntry(seconds), take.higherEntry(seconds))
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(anchor -> Math.abs(anchor.getKey() - seconds)))
                .map(anchor -> new Spot(
                        anchor.getValue().stretch(),
                        anchor.getValue().onsetSample()
                                + (seconds - anchor.getKey())
                                        * anchor.getValue().rateHz()))
                .filter(spot ->
                        spot.sample + 1 >= (double) spot.stretch.from() && spot.sample + 1 < (double) spot.stretch.to())
                .filter(spot -> row.played() == null || take.containsKey(seconds) || isMarked(spot))
                .findFirst();
    }

    private NavigableMap<Double, AlignedTrial> anchorsOf(EventRows.Row row) {
        return anchors.getOrDefault(row.take(), Collections.emptyNavigableMap());
    }

    private boolean isMarked(Spot spot) {
        Recording recording = spot.stretch.recording();
        return recording.markers().stream()
                .anyMatch(marker -> marker.stimulus()
                        && Objects.equals(marker.code(), onsetCode)
                        && Math.abs((double) marker.sample() - spot.sample)
                                <= 1 + CONFIRMING_SECONDS * recording.rateHz());
    }
}
