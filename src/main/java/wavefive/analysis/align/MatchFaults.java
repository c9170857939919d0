package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.ClockDrift.TimedInterval;
import wavefive.analysis.align.match.MarkerGroup;
import wavefive.analysis.align.match.MarkerGroups;
import wavefive.analysis.align.match.Match;
import wavefive.analysis.align.match.TrialMatcher;
import wavefive.analysis.align.match.TriggerScheme;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;

/** Decides which matches can be trusted, and gives the reason for each trial that is left out. */
record MatchFaults(List<PlayedTrial> trials, AnalysisSettings settings, boolean byIdentity) {
    /** The matches that can be placed. The faults of the others are noted under their trials' places. */
    List<Match> faultless(
            TrialMatcher.Matching matching,
            List<Recording> recordings,
            MarkerCheck check,
            @Nullable JitterFit fit,
            Map<Integer, String> faults) {
        boolean pulsesInDoubt = settings.markerScheme() == MarkerScheme.PULSES
                && !byIdentity
                && matching.matches().stream().filter(Match::isWhole).count() < trials.size()
                && hasGapAsLongAsATrial(recordings);
        List<Match> used = new ArrayList<>();
        for (Match match : matching.matches()) {
            Optional<String> fault = pulsesInDoubt
                    ? Optional.of(
                            "pulses are missing, and a gap is as long as a trial, so onsets cannot be told from ends")
                    : fault(match, check, fit);
            if (fault.isPresent()) {
                faults.put(match.trialIndex(), fault.get());
            } else if (match.trial().unusableBecause() == null) {
                faults.remove(match.trialIndex());
                used.add(match);
            }
        }
        return used;
    }

    List<AbrResult.Exclusion> exclusions(List<Match> used, Map<Integer, String> faults) {
        var placed = new BitSet();
        used.forEach(match -> placed.set(match.trialIndex()));
        String unseen = byIdentity
                ? "no markers in the recording spell its identity"
                : "its markers were not found in the recording";
        return IntStream.range(0, trials.size())
                .filter(i -> !placed.get(i))
                .mapToObj(i -> new AbrResult.Exclusion(
                        trials.get(i).number(),
                        Objects.requireNonNullElse(trials.get(i).unusableBecause(), faults.getOrDefault(i, unseen))))
                .toList();
    }

    /** Whether a trial's last pulse and the next one's first can pass for the two pulses of one trial. */
    private boolean hasGapAsLongAsATrial(List<Recording> recordings) {
        var finder = new MarkerGroups(trials, settings);
        Stretch stretch = Stretch.of(recordings.get(0)).get(0);
        return IntStream.range(1, trials.size()).anyMatch(i -> {
            PlayedTrial earlier = trials.get(i - 1);
            PlayedTrial.Onset from = earlier.onset();
            PlayedTrial.Onset to = trials.get(i).onset();
            if (from == null || to == null) {
                return false;
            }
            double gap = to.seconds() - from.seconds() - TriggerScheme.driftSeconds(earlier);
            return finder.isDriftDistance(gap, stretch) || finder.isDriftDistance(gap - to.leadSeconds(), stretch);
        });
    }

    private Optional<String> fault(Match match, MarkerCheck check, @Nullable JitterFit fit) {
        if (match.beginsBeforeItsStretch()) {
            return Optional.of("it began while the amplifier was not recording");
        }
        if (match.markerGroup() instanceof MarkerGroup.LoneDrift) {
            return Optional.of("its onset marker is missing");
        }
        if (match.endsAfterItsStretch()) {
            boolean last = match.stretch().to() == match.stretch().recording().samples();
            return Optional.of(last ? "the recording ends during it" : "it spans a break in the recording");
        }
        if (fit != null) {
            return settings.audioChannel() == null ? fit.fault(match) : Optional.empty();
        }
        if (settings.markerScheme() == MarkerScheme.PULSES
                && TimedInterval.within(match).isEmpty()) {
            // A lone pulse may as well be the trial's end.
            return Optional.of("its two pulses were not found a trial's length apart");
        }
        return check.fault(match);
    }
}
