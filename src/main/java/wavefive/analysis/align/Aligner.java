package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.ClockDrift.TimedInterval;
import wavefive.analysis.align.match.FileOrder;
import wavefive.analysis.align.match.IdentityIndex;
import wavefive.analysis.align.match.ListedTimes;
import wavefive.analysis.align.match.MarkerGroup;
import wavefive.analysis.align.match.MarkerGroups;
import wavefive.analysis.align.match.Match;
import wavefive.analysis.align.match.StimulusCodes;
import wavefive.analysis.align.match.TrialMatcher;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.Recording;

/** Finds each played trial in the recordings, to a fraction of a sample, or says why it cannot. */
public final class Aligner {
    /** A marker stands at the first sample after its pulse rose, which is on average half a sample late. */
    private static final double MARKER_LATENESS_SAMPLES = 0.5;

    private static final double SERIAL_JITTER_SECONDS = 0.15;

    private final List<PlayedTrial> trials;
    private final AnalysisSettings settings;
    private final List<StimulusCodes.Reading> readings;
    private final MarkerCounts census;

    private Aligner(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        this.trials = trials;
        this.settings = settings;
        readings = recordings.stream()
                .map(recording -> StimulusCodes.read(recording, trials, settings))
                .toList();
        List<Marker> all =
                readings.stream().flatMap(reading -> reading.markers().stream()).toList();
        census = MarkerCounts.of(recordings.get(0).file(), all, trials, settings);
    }

    /** @param recordings in the order of recording, unless the markers tell that order */
    public static Alignment align(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        return new Aligner(recordings, trials, settings).align(recordings);
    }

    private Alignment align(List<Recording> recordings) {
        boolean byIdentity = census.byIdentity();
        boolean serial = settings.markerScheme() == MarkerScheme.SERIAL;
        var finder = new MarkerGroups(trials, settings);
        List<List<MarkerGroup>> files = IntStream.range(0, recordings.size())
                .mapToObj(i -> finder.in(recordings.get(i), readings.get(i).markers()))
                .toList();
        ListedTimes listed = listedTimes(recordings, files);
        var identityIndex = new IdentityIndex(trials);
        TrialMatcher.Matching matching = listed != null
                ? listed.match(byIdentity)
                : FileOrder.match(
                        files,
                        identityIndex,
                        groups -> new TrialMatcher(
                                        trials, groups, identityIndex, byIdentity, serial ? SERIAL_JITTER_SECONDS : 0)
                                .match());
        List<Match> sound = matching.matches().stream()
                .filter(match -> match.markerGroup() instanceof MarkerGroup.Onset)
                .filter(match -> match.trial().unusableBecause() == null)
                .toList();
        JitterFit fit = serial ? new JitterFit(matching.matches()) : null;
        OptionalDouble measured = fit == null ? ClockDrift.ratio(sound) : fit.measuredRatio();
        List<String> warnings = new ArrayList<>();
        readings.forEach(reading -> warnings.addAll(reading.warnings()));
        if (listed != null && measured.isEmpty() && listed.statedRatio().isPresent()) {
            measured = listed.statedRatio();
            warnings.add(
                    "There are no drift markers, so the clock drift is the one between the table's samples and onsets.");
        }
        double ratio = fit == null ? measured.orElse(1) : fit.ratio();
        Map<Integer, String> faults = new HashMap<>(matching.unplaced());
        var vetting = new MatchFaults(trials, settings, byIdentity);
        List<Match> used = vetting.faultless(matching, recordings, new MarkerCheck(sound, ratio), fit, faults);

        List<AlignedTrial> alignedTrials = new ArrayList<>();
        String channel = settings.audioChannel();
        if (channel == null) {
            double shift = listed == null ? 0 : listed.shiftSeconds(settings.earphoneDelayMs());
            used.forEach(
                    match -> alignedTrials.add(fit == null ? place(match, ratio, shift) : placeOnLine(match, fit)));
            warnings.addAll(listed == null ? List.of() : listed.warnings(settings.earphoneDelayMs()));
        } else {
            var audio = new AudioTiming(
                    used.stream().map(match -> place(match, ratio, 0)).toList(), channel, serial, ratio);
            for (int i = 0; i < used.size(); i++) {
                int index = used.get(i).trialIndex();
                audio.fault(i).ifPresent(reason -> faults.put(index, reason));
                if (!faults.containsKey(index)) {
                    alignedTrials.add(audio.place(i, settings.correctDrift()));
                }
            }
            used.removeIf(match -> faults.containsKey(match.trialIndex()));
            measured = audio.measuredRatio().isPresent() ? audio.measuredRatio() : measured;
            warnings.addAll(audio.warnings());
        }
        List<AbrResult.TrialDrift> perTrial = used.stream()
                .filter(match -> !serial)
                .flatMap(match -> TimedInterval.within(match).stream()
                        .map(timedInterval ->
                                new AbrResult.TrialDrift(match.trial().number(), ppm(timedInterval.ratio()))))
                .toList();
        var drift = new AbrResult.Drift(measured.isPresent() ? ppm(measured.getAsDouble()) : null, perTrial);
        warnings.addAll(warnings(used, drift, fit));
        if (!byIdentity
                && listed == null
                && channel == null
                && matching.matches().size() < trials.size()) {
            warnings.add("Not all trials were found, and no identity bits confirm the others: they were paired by"
                    + " order, length and spacing. Check that the trials left out are those that the recording lacks.");
        }
        return new Alignment(alignedTrials, vetting.exclusions(used, faults), census.markers(), drift, warnings);
    }

    private @Nullable ListedTimes listedTimes(List<Recording> recordings, List<List<MarkerGroup>> files) {
        if (trials.stream().allMatch(trial -> trial.listed() == null)) {
            return null;
        }
        if (recordings.size() > 1) {
            throw new InputException("The table's times can belong to one recording only. Analyse each recording with"
                    + " its own table, or remove the columns \"sample\" and \"onset\" to pair the trials by order.");
        }
        return new ListedTimes(trials, recordings.get(0), files.get(0));
    }

    private AlignedTrial place(Match match, double ratio, double shiftSeconds) {
        double nominalHz = match.stretch().recording().rateHz();
        double onset = (match.startSeconds() + shiftSeconds) * nominalHz - MARKER_LATENESS_SAMPLES;
        if (!settings.correctDrift()) {
            return new AlignedTrial(match.trial(), match.stretch(), onset, nominalHz);
        }
        // Both markers are rounded to a sample, so the two together place the trial better than either.
        double excess = TimedInterval.within(match)
                        .map(timedInterval -> timedInterval.excessSeconds(ratio))
                        .orElse(0.0)
                * nominalHz;
        return new AlignedTrial(
                match.trial(), match.stretch(), onset + (Math.abs(excess) <= 1 ? excess / 2 : 0), nominalHz * ratio);
    }

    private AlignedTrial placeOnLine(Match match, JitterFit fit) {
        double nominalHz = match.stretch().recording().rateHz();
        return new AlignedTrial(
                match.trial(),
                match.stretch(),
                fit.startSeconds(match) * nominalHz - MARKER_LATENESS_SAMPLES,
                settings.correctDrift() ? nominalHz * fit.ratio() : nominalHz);
    }

    private List<String> warnings(List<Match> used, AbrResult.Drift drift, @Nullable JitterFit fit) {
        List<String> warnings = new ArrayList<>();
        int unchecked = used.size() - drift.perTrial().size();
        if (fit != null && settings.audioChannel() == null) {
            warnings.add(fit.warning());
        } else if (drift.ppm() == null) {
            warnings.add("Clock drift could not be measured without drift markers (code " + settings.driftCode()
                    + "), so the nominal EEG rate was used. Drift smears the waves of long trials.");
        } else if (unchecked > 0 && settings.audioChannel() == null) {
            warnings.add(Text.count(unchecked, "trial") + " had no drift marker, so a dropout would go unseen there.");
        }
        if (!settings.correctDrift()) {
            warnings.add("Drift correction was switched off. Drift smears the waves of long trials.");
        }
        long outOfStep = IntStream.range(1, used.size())
                .filter(i -> used.get(i).trialIndex() == used.get(i - 1).trialIndex() + 1)
                .filter(i -> used.get(i).isOutOfStepWith(used.get(i - 1), 0))
                .count();
        if (outOfStep > 0 && fit == null) {
            warnings.add("The recording and the player disagree on " + Text.count(outOfStep, "gap")
                    + " between trials. Either the sound stalled there, or the recording is of another session.");
        }
        return warnings;
    }

    /** To a thousandth, which is 4 µs an hour, so that a rounding error does not show as a drift. */
    private static double ppm(double ratio) {
        return Math.round((ratio - 1) * 1e9) / 1e3;
    }
}
