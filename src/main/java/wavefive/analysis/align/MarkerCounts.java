package wavefive.analysis.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wavefive.analysis.align.match.MarkerGroups;
import wavefive.analysis.align.match.TriggerScheme;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.stats.Medians;

/**
 * How many markers of each kind the recordings hold, against what the trials should have left.
 *
 * @param byIdentity whether the recordings spell the trials' identities
 */
record MarkerCounts(AbrResult.Markers markers, boolean byIdentity) {
    /** @param all the markers of all recordings, of which {@code file} is the first */
    static MarkerCounts of(Path file, List<Marker> all, List<PlayedTrial> trials, AnalysisSettings settings) {
        int bits =
                trials.stream().mapToInt(trial -> trial.identityBits().size()).sum();
        int bitsFound = count(all, TriggerScheme.BIT_0) + count(all, TriggerScheme.BIT_1);
        int onsets = count(all, settings.onsetCode());
        int drifts = count(all, settings.driftCode());
        if (settings.markerScheme() == MarkerScheme.PULSES) {
            // One code serves for both, and for any lead pulses.
            int leads = (int) trials.stream()
                    .filter(trial -> TriggerScheme.leadSeconds(trial) > 0)
                    .count();
            int pulses = Math.max(0, onsets - leads);
            drifts = pulses / 2;
            onsets = pulses - drifts;
        }
        var markers = new AbrResult.Markers(
                new AbrResult.Count(trials.size(), onsets),
                new AbrResult.Count(bits, bitsFound),
                new AbrResult.Count(trials.size(), drifts));
        // A few stray markers of these codes do not show that the identity lines were connected.
        boolean byIdentity = bits > 0 && bitsFound > markers.onset().found();
        if (byIdentity && trials.get(0).onset() == null) {
            requireIdentityWidth(file, all, trials.get(0), settings);
        }
        return new MarkerCounts(markers, byIdentity);
    }

    /** Widths that a user gave may be wrong, and the bits would then name other trials. */
    private static void requireIdentityWidth(
            Path file, List<Marker> all, PlayedTrial first, AnalysisSettings settings) {
        List<Integer> counts = new ArrayList<>(List.of(0));
        all.forEach(marker -> {
            if (MarkerGroups.has(marker, settings.onsetCode())) {
                counts.add(0);
            } else if (MarkerGroups.has(marker, TriggerScheme.BIT_0) || MarkerGroups.has(marker, TriggerScheme.BIT_1)) {
                counts.set(counts.size() - 1, counts.get(counts.size() - 1) + 1);
            }
        });
        long usual =
                Math.round(Medians.of(counts.stream().filter(count -> count > 0).mapToDouble(count -> count)));
        if (usual != first.identityBits().size()) {
            throw new InputException(
                    file,
                    Text.format(
                            "has %d identity bits a trial, but --id-fields adds up to %d. Correct the widths.",
                            usual, first.identityBits().size()));
        }
    }

    private static int count(List<Marker> all, int code) {
        return (int)
                all.stream().filter(marker -> MarkerGroups.has(marker, code)).count();
    }
}
