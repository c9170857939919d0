package wavefive.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.align.SessionIdentityCheck;
import wavefive.analysis.align.SweepBlocks;
import wavefive.analysis.clean.ChannelReader;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.clean.Montage;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.measure.MeasureAnalysis;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Waveform;
import wavefive.io.InputException;
import wavefive.io.Pipeline;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.regressor.Regressors;

/** The way from recordings and the trials played to judged responses: align, clean, estimate, judge. */
public final class AbrAnalysis {
    /** Bounds the memory of the trials that are worked on at once. */
    private static final double HELD_SECONDS = 100;

    private final List<Recording> recordings;
    private final List<PlayedTrial> trials;
    private final AnalysisSettings asked;

    private AbrAnalysis(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        this.recordings = recordings;
        this.trials = trials;
        this.asked = settings;
    }

    /**
     * @param files in the order of recording
     * @throws InputException if a file cannot be read, or no trial can be used
     */
    public static AbrResult run(
            List<Path> files,
            List<PlayedTrial> trials,
            AnalysisSettings settings,
            Regressors regressors,
            Progress progress) {
        return run(files, trials, settings, regressors, progress, null);
    }

    /** @param live what was summed during the run, which spares the work if it has just these trials at these places */
    public static AbrResult run(
            List<Path> files,
            List<PlayedTrial> trials,
            AnalysisSettings settings,
            Regressors regressors,
            Progress progress,
            @Nullable SessionSums live) {
        if (trials.stream().allMatch(trial -> trial.unusableBecause() != null)) {
            throw new InputException("There is nothing to analyse: no trial was played to its end outside practice.");
        }
        return opened(files, trials, settings, analysis -> analysis.run(regressors, progress, live));
    }

    /** Opens the recordings of a result again, for as long as the work takes. */
    public static <T> T withData(
            List<Path> files,
            List<PlayedTrial> trials,
            AbrResult result,
            Regressors regressors,
            Progress progress,
            Function<AnalysisData, T> work) {
        if (!result.settings().measuresAbr()) {
            throw new InputException("Further analyses build on the ABR. Analyse again with --measure abr.");
        }
        if (result.ofSweeps()) {
            throw new InputException("Further analyses need the sounds that were played, and sweeps have none.");
        }
        return opened(
                files, trials, result.settings(), analysis -> work.apply(analysis.data(result, regressors, progress)));
    }

    private AnalysisData data(AbrResult result, Regressors regressors, Progress progress) {
        AnalysisSettings settings = result.settings();
        var reader = new EpochReader(recordings, settings);
        List<AlignedTrial> alignedTrials =
                Aligner.align(recordings, trials, settings).alignedTrials();
        Optional<StimulusArtefact> artefact =
                settings.subtractArtefact() ? fitArtefact(alignedTrials, reader, settings, progress) : Optional.empty();
        return new AnalysisData(
                recordings,
                alignedTrials,
                result,
                regressors,
                progress,
                alignedTrial -> {
                    var trial = new TrialRegressors(alignedTrial.trial(), settings, regressors);
                    return SessionSums.cleaned(
                            trial, reader.read(alignedTrial, trial.stimulations()), artefact, settings);
                },
                new ChannelReader(settings.earphoneDelayMs()));
    }

    private static <T> T opened(
            List<Path> files, List<PlayedTrial> trials, AnalysisSettings settings, Function<AbrAnalysis, T> work) {
        List<Recording> recordings = new ArrayList<>();
        try {
            files.forEach(file -> recordings.add(Recordings.open(file, settings.triggers())));
            return work.apply(new AbrAnalysis(recordings, trials, settings));
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    private AbrResult run(Regressors regressors, Progress progress, @Nullable SessionSums live) {
        List<Montage> montages = recordings.stream()
                .map(recording -> Montage.of(recording, asked))
                .toList();
        SessionIdentityCheck.require(recordings, trials, asked);
        SweepBlocks blocks = trials.get(0).isSweeps() ? new SweepBlocks(recordings, trials, asked) : null;
        Alignment alignment = blocks != null ? blocks.alignment() : Aligner.align(recordings, trials, asked);
        List<AlignedTrial> alignedTrials = alignment.alignedTrials();
        if (!asked.measuresAbr()) {
            return otherMeasure(montages, alignment, blocks, progress);
        }
        List<PlayedTrial> expected = blocks != null
                ? alignedTrials.stream().map(AlignedTrial::trial).toList()
                : trials.stream()
                        .filter(trial -> trial.unusableBecause() == null)
                        .toList();
        Accumulator.requireModest(expected);
        // A live analysis has made them all.
        if (live == null) {
            regressors.prepare(
                    alignedTrials.stream()
                            .flatMap(alignedTrial -> TrialRegressors.requests(alignedTrial.trial(), asked).stream())
                            .toList(),
                    progress);
        }
        MainsSearch mains = MainsSearch.of(recordings, alignedTrials, asked, regressors);
        AnalysisSettings settings = mains.settings();
        var empty = new SessionSums(expected, settings, regressors);
        SessionSums sessionSums = live != null && live.canReplace(empty, alignedTrials) ? live : empty;
        List<AlignedTrial> unread = sessionSums.equals(empty) ? alignedTrials : List.of();
        var reader = new EpochReader(recordings, settings);
        Optional<StimulusArtefact> artefact =
                settings.subtractArtefact() ? fitArtefact(alignedTrials, reader, settings, progress) : Optional.empty();
        try (Progress.Task task = progress.begin("Analysis", unread.size())) {
            Pipeline.run(
                    unread,
                    mostHeld(unread),
                    alignedTrial -> sessionSums.prepare(alignedTrial, reader, artefact),
                    prepared -> {
                        sessionSums.add(prepared);
                        task.advance(1);
                    });
        }
        AbrResult.Trials account = account(alignment, sessionSums.used(), sessionSums.excluded(), blocks);
        if (sessionSums.used() == 0) {
            throw nothingUsable(account.excluded(), alignment.markers());
        }

        List<String> doubts = RecordingWarnings.of(montages, settings);
        Accumulator.Output analysed = sessionSums
                .accumulator()
                .summary(
                        settings.looks(),
                        Stream.concat(doubts.stream(), RecordingWarnings.ofTiming(alignment, settings).stream())
                                .toList(),
                        progress);
        List<String> warnings = new ArrayList<>(doubts);
        recordings.forEach(recording -> warnings.addAll(recording.warnings()));
        warnings.addAll(alignment.warnings());
        warnings.addAll(sessionSums.warnings());
        if (settings.subtractArtefact() && artefact.isEmpty()) {
            warnings.add(
                    "No stimulus artefact was subtracted: that works for speech and music, not for clicks or tone bursts.");
        }
        warnings.addAll(analysed.warnings());
        MeasureAnalysis.MeasureResult views =
                MeasureAnalysis.of(montages, alignedTrials, analysed.responses(), settings, progress);
        warnings.addAll(views.warnings());
        return new AbrResult(
                settings,
                analysed.responses(),
                analysed.comparisons(),
                account,
                alignment.markers(),
                alignment.drift(),
                sessionSums.channels(),
                List.copyOf(warnings),
                analysed.interference(),
                Stream.concat(mains.notes().stream(), badChannels(montages).stream())
                        .toList(),
                blocks != null,
                views.measured());
    }

    private AbrResult otherMeasure(
            List<Montage> montages, Alignment alignment, @Nullable SweepBlocks blocks, Progress progress) {
        AbrResult.Trials account = account(alignment, alignment.alignedTrials().size(), List.of(), blocks);
        if (alignment.alignedTrials().isEmpty()) {
            throw nothingUsable(account.excluded(), alignment.markers());
        }
        MeasureAnalysis.MeasureResult measureResult =
                MeasureAnalysis.of(montages, alignment.alignedTrials(), List.of(), asked, progress);
        List<String> warnings = new ArrayList<>(RecordingWarnings.of(montages, asked));
        recordings.forEach(recording -> warnings.addAll(recording.warnings()));
        warnings.addAll(alignment.warnings());
        warnings.addAll(measureResult.warnings());
        return new AbrResult(
                asked,
                List.of(),
                List.of(),
                account,
                alignment.markers(),
                alignment.drift(),
                measureResult.channels(),
                List.copyOf(warnings),
                List.of(),
                badChannels(montages),
                blocks != null,
                measureResult.measured());
    }

    private static List<String> badChannels(List<Montage> montages) {
        return montages.stream()
                .flatMap(montage -> montage.bad().stream())
                .distinct()
                .map(name -> "The recording marks channel " + name + " as bad, so it was left out.")
                .toList();
    }

    private AbrResult.Trials account(
            Alignment alignment, int used, List<AbrResult.Exclusion> unreadable, @Nullable SweepBlocks blocks) {
        Set<Integer> practice = trials.stream()
                .filter(PlayedTrial::isPractice)
                .map(PlayedTrial::number)
                .collect(Collectors.toSet());
        List<AbrResult.Exclusion> excluded = Stream.concat(
                        alignment.excluded().stream().filter(exclusion -> !practice.contains(exclusion.trial())),
                        unreadable.stream()
                                .flatMap(one -> blocks == null ? Stream.of(one) : blocks.sweepsOf(one).stream()))
                .sorted(Comparator.comparingInt(AbrResult.Exclusion::trial))
                .toList();
        int played =
                (int) trials.stream().mapToInt(PlayedTrial::number).distinct().count();
        return new AbrResult.Trials(
                Math.max(played, asked.plannedTrials()),
                blocks == null ? used : played - practice.size() - excluded.size(),
                practice.size(),
                excluded);
    }

    /** A pass of its own over the recordings, since every trial needs the leak that all of them show. */
    private static Optional<StimulusArtefact> fitArtefact(
            List<AlignedTrial> alignedTrials, EpochReader reader, AnalysisSettings settings, Progress progress) {
        List<AlignedTrial> separable = alignedTrials.stream()
                .filter(alignedTrial -> StimulusArtefact.isSeparable(alignedTrial.trial()))
                .toList();
        var fit = new StimulusArtefact.Fitter(
                settings,
                separable.stream()
                        .mapToDouble(alignedTrial -> alignedTrial.trial().seconds())
                        .max()
                        .orElse(0));
        try (Progress.Task task = progress.begin("Stimulus artefact", separable.size())) {
            Pipeline.run(
                    separable,
                    mostHeld(separable),
                    alignedTrial -> Optional.ofNullable(
                                    reader.read(alignedTrial).epoch())
                            .map(epoch -> fit.sumsOf(alignedTrial.trial(), epoch)),
                    sums -> {
                        sums.ifPresent(PendingSums::apply);
                        task.advance(1);
                    });
        }
        return fit.artefact();
    }

    private static int mostHeld(List<AlignedTrial> alignedTrials) {
        double longest = alignedTrials.stream()
                .map(AlignedTrial::trial)
                .mapToDouble(trial -> (double) Epoch.samplesFor(trial.seconds())
                        / Waveform.RATE_HZ
                        * Math.max(1, trial.streams().size()))
                .max()
                .orElse(HELD_SECONDS);
        return (int) Math.ceil(HELD_SECONDS / longest);
    }

    private InputException nothingUsable(List<AbrResult.Exclusion> excluded, AbrResult.Markers markers) {
        AbrResult.Exclusion example = excluded.get(excluded.size() / 2);
        if (trials.get(0).isSweeps()) {
            return new InputException(
                    recordings.get(0).file(),
                    Text.format(
                            "no sweep can be used. Sweep %d, for one, is left out because %s. Check the channels, and that \"sample\" counts samples and \"onset\" seconds from the recording's start.",
                            example.trial(), example.reason()));
        }
        return new InputException(Text.format(
                "%s: no trial can be used. Trial %d, for one, is left out because %s. %s had been played; the recording"
                        + " has %s (code %d) and %s (code %d). Check that it belongs to these trials, that the codes and"
                        + " channels are right, and that no trial is listed that was not recorded.",
                recordings.stream()
                        .map(recording -> recording.file().toString())
                        .collect(Collectors.joining(", ")),
                example.trial(),
                example.reason(),
                Text.count(trials.size(), "trial"),
                Text.count(markers.onset().found(), "onset marker"),
                asked.onsetCode(),
                Text.count(markers.drift().found(), "drift marker"),
                asked.driftCode()));
    }
}
