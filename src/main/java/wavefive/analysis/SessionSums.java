package wavefive.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.clean.Spikes;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.io.Text;
import wavefive.regressor.Regressors;

/** The running sums of all aligned trials, during a run or after it. Use it from one thread at a time. */
public final class SessionSums {
    /** The rounding of a marker at 10 kHz. */
    private static final double SAME_PLACE_SECONDS = 0.00005;

    record PreparedTrial(
            AlignedTrial aligned,
            List<String> working,
            List<String> broken,

            @Nullable PendingSums sums) {}

    /** Where a trial was found, in a form that stays valid after the recording is closed. */
    private record TrialLocation(PlayedTrial trial, Path file, double fromSeconds, double toSeconds) {
        static TrialLocation of(AlignedTrial alignedTrial) {
            var recording = alignedTrial.stretch().recording();
            double end = alignedTrial.onsetSample() + alignedTrial.trial().seconds() * alignedTrial.rateHz();
            return new TrialLocation(
                    alignedTrial.trial(),
                    recording.file().toAbsolutePath().normalize(),
                    alignedTrial.onsetSample() / recording.rateHz(),
                    end / recording.rateHz());
        }

        boolean isAt(TrialLocation other) {
            return trial.equals(other.trial)
                    && file.equals(other.file)
                    && Math.abs(fromSeconds - other.fromSeconds) <= SAME_PLACE_SECONDS
                    && Math.abs(toSeconds - other.toSeconds) <= SAME_PLACE_SECONDS;
        }
    }

    private final AnalysisSettings settings;
    private final Regressors regressors;
    private final Accumulator accumulator;
    private final List<TrialLocation> places = new ArrayList<>();
    private final List<AbrResult.Exclusion> excluded = new ArrayList<>();
    private final Set<String> channels = new LinkedHashSet<>();
    private final Map<String, Integer> brokenTrials = new LinkedHashMap<>();
    private int used;

    /** @param expected every trial that may be added */
    public SessionSums(List<PlayedTrial> expected, AnalysisSettings settings, Regressors regressors) {
        this.settings = settings;
        this.regressors = regressors;
        this.accumulator = new Accumulator(expected, settings);
    }

    /** Adds a trial with no stimulus artefact subtracted, and tells which channels were flat or railing. */
    public List<String> add(AlignedTrial alignedTrial, EpochReader reader) {
        PreparedTrial prepared = prepare(alignedTrial, reader, Optional.empty());
        add(prepared);
        return prepared.broken;
    }

    /** One response for each of these conditions that has any: by its pulses, or else by its first regressor. */
    public List<Response> leadingResponses(Collection<String> conditions) {
        return accumulator.leadingResponses(conditions);
    }

    public int used() {
        return used;
    }

    /** The heavy work, for any thread. */
    PreparedTrial prepare(AlignedTrial alignedTrial, EpochReader reader, Optional<StimulusArtefact> artefact) {
        var trial = new TrialRegressors(alignedTrial.trial(), settings, regressors);
        EpochReader.EpochAndChannels epochAndChannels = reader.read(alignedTrial, trial.stimulations());
        PendingSums sums = cleaned(trial, epochAndChannels, artefact, settings)
                .map(epoch -> accumulator.sumsOf(trial, epoch))
                .orElse(null);
        return new PreparedTrial(alignedTrial, epochAndChannels.working(), epochAndChannels.broken(), sums);
    }

    /** Empty if no channel worked, or all of it was zeroed. The published estimator keeps its spikes, as in the paper. */
    static Optional<Epoch> cleaned(
            TrialRegressors regressors,
            EpochReader.EpochAndChannels epochAndChannels,
            Optional<StimulusArtefact> artefact,
            AnalysisSettings settings) {
        PlayedTrial trial = regressors.trial();
        return Optional.ofNullable(epochAndChannels.epoch())
                .map(epoch -> artefact.isPresent() && StimulusArtefact.isSeparable(trial)
                        ? artefact.get().subtractFrom(trial, epoch)
                        : epoch)
                .flatMap(epoch -> settings.zeroExcursions() ? epoch.withoutExcursions() : Optional.of(epoch))
                .map(epoch -> settings.estimator() == EstimatorKind.WEIGHTED
                        ? Spikes.removeFrom(
                                epoch,
                                settings,
                                regressors.stimulations(),
                                trial.streams().stream().allMatch(PlayedTrial.Stream::periodic))
                        : epoch);
    }

    void add(PreparedTrial prepared) {
        places.add(TrialLocation.of(prepared.aligned));
        channels.addAll(prepared.working);
        prepared.broken.forEach(channel -> brokenTrials.merge(channel, 1, Integer::sum));
        if (prepared.sums == null) {
            excluded.add(new AbrResult.Exclusion(
                    prepared.aligned.trial().number(),
                    prepared.working.isEmpty()
                            ? "every ABR channel was flat or railing"
                                    + (settings.reference().isEmpty() ? "" : ", or the reference was")
                            : "all of it was zeroed for excursions beyond " + Epoch.EXCURSION_MICROVOLTS + " µV"));
        } else {
            prepared.sums.apply();
            used++;
        }
    }

    /** Whether these sums equal those of adding the aligned trials to {@code empty}, and so can be reused. */
    boolean canReplace(SessionSums empty, List<AlignedTrial> alignedTrials) {
        return !settings.subtractArtefact()
                && settings.toBuilder().looks(empty.settings.looks()).build().equals(empty.settings)
                && accumulator.layout().equals(empty.accumulator.layout())
                && places.size() == alignedTrials.size()
                && IntStream.range(0, places.size())
                        .allMatch(i -> places.get(i).isAt(TrialLocation.of(alignedTrials.get(i))));
    }

    Accumulator accumulator() {
        return accumulator;
    }

    List<AbrResult.Exclusion> excluded() {
        return List.copyOf(excluded);
    }

    List<String> channels() {
        return List.copyOf(channels);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        brokenTrials.forEach((channel, count) -> warnings.add("Channel " + channel + " was flat or railing in "
                + Text.count(count, "trial") + " and was left out there. Check its electrode."));

        return warnings;
    }
}
