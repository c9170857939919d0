package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.ClockDrift.Span;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Text;
import wavefive.recording.Recording;

/** Finds each played trial in the recordings, to a fraction of a sample, or says why it cannot. */
public final class Aligner {
    /** A marker stands at the first sample after its pulse rose, which is on average half a sample late. */
    private static final double MARKER_LATENESS_SAMPLES = 0.5;

    private final List<PlayedTrial> trials;
    private final AnalysisSettings settings;
    private final AbrResult.Markers markers;
    private final boolean byIdentity;

    private Aligner(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        this.trials = trials;
        this.settings = settings;
        int bits =
                trials.stream().mapToInt(trial -> trial.identityBits().size()).sum();
        int bitsFound = count(recordings, Triggers.BIT_0) + count(recordings, Triggers.BIT_1);
        int onsets = count(recordings, settings.onsetCode());
        int drifts = count(recordings, settings.driftCode());
        if (settings.markerScheme() == MarkerScheme.PULSES) {
            // One code serves for both, and for any lead pulses.
            int leads = (int) trials.stream()
                    .filter(trial -> Triggers.leadSeconds(trial) > 0)
                    .count();
            int pulses = Math.max(0, onsets - leads);
            drifts = pulses / 2;
            onsets = pulses - drifts;
        }
        markers = new AbrResult.Markers(
                new AbrResult.Count(trials.size(), onsets),
                new AbrResult.Count(bits, bitsFound),
                new AbrResult.Count(trials.size(), drifts));
        // A few stray markers of these codes do not show that the identity lines were connected.
        byIdentity = bits > 0 && bitsFound > markers.onset().found();
    }

    /** @param recordings in the order of recording, unless identity bits tell that order */
    public static Alignment align(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        return new Aligner(recordings, trials, settings).align(recordings);
    }

    private Alignment align(List<Recording> recordings) {
        TrialMatcher.Outcome outcome = new TrialMatcher(trials, sightings(recordings), byIdentity).match();
        Map<Integer, Match> byTrial = new HashMap<>();
        outcome.matches().forEach(match -> byTrial.put(match.trialIndex(), match));
        List<Match> sound = outcome.matches().stream()
                .filter(match -> match.sighting() instanceof Sighting.Onset)
                .filter(match -> match.trial().unusableBecause() == null)
                .toList();
        JitterFit fit = settings.markerScheme() == MarkerScheme.SERIAL ? new JitterFit(outcome.matches()) : null;
        OptionalDouble measured = fit == null ? ClockDrift.ratio(sound) : fit.measuredRatio();
        double ratio = fit == null ? measured.orElse(1) : fit.ratio();
        boolean pulsesInDoubt = settings.markerScheme() == MarkerScheme.PULSES
                && !byIdentity
                && outcome.matches().stream().filter(Match::isWhole).count() < trials.size()
                && hasGapAsLongAsATrial(recordings);

        List<Match> used = new ArrayList<>();
        List<AbrResult.Exclusion> excluded = new ArrayList<>();
        for (int i = 0; i < trials.size(); i++) {
            PlayedTrial trial = trials.get(i);
            Match match = byTrial.get(i);
            String reason = trial.unusableBecause();
            if (reason == null && match != null) {
                reason = pulsesInDoubt
                        ? "pulses are missing, and a gap is as long as a trial, so onsets cannot be told from ends"
                        : fault(match, ratio, fit).orElse(null);
                if (reason == null) {
                    used.add(match);
                    continue;
                }
            }
            String unplaced = outcome.doubtful().get(i)
                    ? "the markers fit the trials in more than one way here"
                    : "its markers were not found in the recording";
            excluded.add(new AbrResult.Exclusion(trial.number(), reason == null ? unplaced : reason));
        }
        List<AbrResult.TrialDrift> perTrial = used.stream()
                .filter(match -> fit == null)
                .flatMap(match -> Span.within(match).stream()
                        .map(span -> new AbrResult.TrialDrift(match.trial().number(), ppm(span.ratio()))))
                .toList();
        var drift = new AbrResult.Drift(measured.isPresent() ? ppm(ratio) : null, perTrial);
        List<Placement> placements = used.stream()
                .map(match -> fit == null ? place(match, ratio) : placeOnLine(match, fit))
                .toList();
        return new Alignment(placements, excluded, markers, drift, warnings(outcome, used, drift, fit));
    }

    private List<Sighting> sightings(List<Recording> recordings) {
        var finder = new Sightings(trials, settings);
        List<List<Sighting>> files =
                new ArrayList<>(recordings.stream().map(finder::in).toList());
        boolean distinct =
                trials.stream().map(PlayedTrial::identityBits).distinct().count() == trials.size();
        if (byIdentity && distinct) {
            files.sort(Comparator.comparingInt(this::firstTrialNamedIn));
        }
        return files.stream().flatMap(List::stream).toList();
    }

    private int firstTrialNamedIn(List<Sighting> sightings) {
        for (Sighting sighting : sightings) {
            if (sighting instanceof Sighting.Onset onset) {
                int[] named = IntStream.range(0, trials.size())
                        .filter(i -> onset.spells(trials.get(i).identityBits()))
                        .toArray();
                if (named.length == 1) {
                    return named[0];
                }
            }
        }
        return trials.size();
    }

    /** Whether a trial's last pulse and the next one's first can pass for the two pulses of one trial. */
    private boolean hasGapAsLongAsATrial(List<Recording> recordings) {
        var finder = new Sightings(trials, settings);
        Stretch stretch = Stretch.of(recordings.get(0)).get(0);
        return IntStream.range(1, trials.size()).anyMatch(i -> {
            PlayedTrial earlier = trials.get(i - 1);
            PlayedTrial.Onset from = earlier.onset();
            PlayedTrial.Onset to = trials.get(i).onset();
            if (from == null || to == null) {
                return false;
            }
            double gap = to.seconds() - from.seconds() - Triggers.driftSeconds(earlier);
            return finder.isDriftDistance(gap, stretch) || finder.isDriftDistance(gap - to.leadSeconds(), stretch);
        });
    }

    private Optional<String> fault(Match match, double ratio, @Nullable JitterFit fit) {
        if (match.beginsBeforeItsStretch()) {
            return Optional.of("it began while the amplifier was not recording");
        }
        if (match.sighting() instanceof Sighting.LoneDrift) {
            return Optional.of("its onset marker is missing");
        }
        if (match.endsAfterItsStretch()) {
            boolean last = match.stretch().to() == match.stretch().recording().samples();
            return Optional.of(last ? "the recording ends during it" : "it spans a break in the recording");
        }
        if (fit != null) {
            return fit.fault(match);
        }
        if (settings.markerScheme() == MarkerScheme.PULSES && Span.within(match).isEmpty()) {
            // A lone pulse may as well be the trial's end.
            return Optional.of("its two pulses were not found a trial's length apart");
        }
        return Span.within(match)
                .filter(span -> !span.fits(ratio))
                .map(span -> Text.format(
                        "its drift marker is %.1f ms %s, so sound or EEG dropped out or a marker is wrong",
                        Math.abs(span.excessSeconds(ratio)) * 1000, span.excessSeconds(ratio) > 0 ? "late" : "early"));
    }

    private Placement place(Match match, double ratio) {
        double nominalHz = match.stretch().recording().rateHz();
        double onset = match.startSeconds() * nominalHz - MARKER_LATENESS_SAMPLES;
        if (!settings.correctDrift()) {
            return new Placement(match.trial(), match.stretch(), onset, nominalHz);
        }
        // Both markers are rounded to a sample, so the two together place the trial better than either.
        double excess =
                Span.within(match).map(span -> span.excessSeconds(ratio)).orElse(0.0) * nominalHz;
        return new Placement(
                match.trial(), match.stretch(), onset + (Math.abs(excess) <= 1 ? excess / 2 : 0), nominalHz * ratio);
    }

    private Placement placeOnLine(Match match, JitterFit fit) {
        double nominalHz = match.stretch().recording().rateHz();
        return new Placement(
                match.trial(),
                match.stretch(),
                fit.startSeconds(match) * nominalHz - MARKER_LATENESS_SAMPLES,
                settings.correctDrift() ? nominalHz * fit.ratio() : nominalHz);
    }

    private List<String> warnings(
            TrialMatcher.Outcome outcome, List<Match> used, AbrResult.Drift drift, @Nullable JitterFit fit) {
        List<String> warnings = new ArrayList<>();
        int unchecked = used.size() - drift.perTrial().size();
        if (fit != null) {
            warnings.add(fit.warning());
        } else if (drift.ppm() == null) {
            warnings.add("Clock drift could not be measured without drift markers (code " + settings.driftCode()
                    + "), so the nominal EEG rate was used. Drift smears the waves of long trials.");
        } else if (unchecked > 0) {
            warnings.add(Text.count(unchecked, "trial") + " had no drift marker, so a dropout would go unseen there.");
        }
        if (!settings.correctDrift()) {
            warnings.add("Drift correction was switched off. Drift smears the waves of long trials.");
        }
        if (!byIdentity && outcome.matches().size() < trials.size()) {
            warnings.add("Not all trials were found, and no identity bits confirm the others: they were paired by"
                    + " order, length and spacing. Check that the trials left out are those that the recording lacks.");
        }
        long outOfStep = IntStream.range(1, used.size())
                .filter(i -> used.get(i).trialIndex() == used.get(i - 1).trialIndex() + 1)
                .filter(i -> used.get(i).isOutOfStepWith(used.get(i - 1)))
                .count();
        if (outOfStep > 0 && fit == null) {
            warnings.add("The recording and the player disagree on " + Text.count(outOfStep, "gap")
                    + " between trials. Either the sound stalled there, or the recording is of another session.");
        }
        return warnings;
    }

    private static int count(List<Recording> recordings, int code) {
        return (int) recordings.stream()
                .flatMap(recording -> recording.markers().stream())
                .filter(marker -> Sightings.has(marker, code))
                .count();
    }

    private static double ppm(double ratio) {
        return (ratio - 1) * 1e6;
    }
}
