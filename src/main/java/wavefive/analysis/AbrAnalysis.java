package wavefive.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.align.Placement;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.study.ChannelReader;
import wavefive.analysis.study.Study;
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

    /** Amplifiers pass up to about a third of their rate, and the ABR reaches 1500 Hz. */
    private static final double LEAST_RATE_HZ = 4000;

    private final List<Recording> recordings;
    private final List<PlayedTrial> trials;
    private final AnalysisSettings settings;
    private final List<AbrResult.Exclusion> excluded = new ArrayList<>();

    private AbrAnalysis(List<Recording> recordings, List<PlayedTrial> trials, AnalysisSettings settings) {
        this.recordings = recordings;
        this.trials = trials;
        this.settings = settings;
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
            @Nullable Totals live) {
        if (trials.stream().allMatch(trial -> trial.unusableBecause() != null)) {
            throw new InputException("There is nothing to analyse: no trial was played to its end outside practice.");
        }
        return opened(files, trials, settings, analysis -> analysis.run(regressors, progress, live));
    }

    /** Opens the recordings of a result again, for as long as the work takes. */
    public static <T> T study(
            List<Path> files,
            List<PlayedTrial> trials,
            AbrResult result,
            Regressors regressors,
            Progress progress,
            Function<Study, T> work) {
        return opened(
                files, trials, result.settings(), analysis -> work.apply(analysis.study(result, regressors, progress)));
    }

    private Study study(AbrResult result, Regressors regressors, Progress progress) {
        var reader = new EpochReader(recordings, settings);
        List<Placement> placements = Aligner.align(recordings, trials, settings).placements();
        Optional<StimulusArtefact> artefact =
                settings.subtractArtefact() ? fitArtefact(placements, reader, progress) : Optional.empty();
        return new Study(
                recordings,
                placements,
                result,
                regressors,
                progress,
                placement -> Optional.ofNullable(reader.read(placement).epoch())
                        .flatMap(epoch -> Totals.cleaned(placement.trial(), epoch, artefact, settings)),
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

    private AbrResult run(Regressors regressors, Progress progress, @Nullable Totals live) {
        var reader = new EpochReader(recordings, settings);
        Alignment alignment = Aligner.align(recordings, trials, settings);
        List<Placement> placements = alignment.placements();
        Set<Integer> practice = trials.stream()
                .filter(PlayedTrial::isPractice)
                .map(PlayedTrial::number)
                .collect(Collectors.toSet());
        alignment.excluded().stream()
                .filter(exclusion -> !practice.contains(exclusion.trial()))
                .forEach(excluded::add);
        var empty = new Totals(
                trials.stream().filter(trial -> trial.unusableBecause() == null).toList(), settings, regressors);
        Totals totals = live != null && live.standsFor(empty, placements) ? live : empty;
        List<Placement> unread = totals.equals(empty) ? placements : List.of();
        regressors.prepare(
                unread.stream()
                        .flatMap(placement -> totals.accumulator().requests(placement.trial()).stream())
                        .toList(),
                progress);
        Optional<StimulusArtefact> artefact =
                settings.subtractArtefact() ? fitArtefact(placements, reader, progress) : Optional.empty();
        try (Progress.Task task = progress.begin("Analysis", unread.size())) {
            Pipeline.run(
                    unread, mostHeld(unread), placement -> totals.prepare(placement, reader, artefact), prepared -> {
                        totals.add(prepared);
                        task.advance(1);
                    });
        }
        excluded.addAll(totals.excluded());
        if (totals.used() == 0) {
            throw nothingUsable(alignment.markers());
        }
        Accumulator.Summary summary = totals.accumulator().summary(settings.looks(), progress);
        List<String> warnings = new ArrayList<>();
        recordings.forEach(recording -> warnings.addAll(recording.warnings()));
        warnings.addAll(alignment.warnings());
        warnings.addAll(totals.warnings());
        warnings.addAll(rateWarnings());
        if (settings.subtractArtefact() && artefact.isEmpty()) {
            warnings.add(
                    "No stimulus artefact was subtracted: that works for speech and music, not for clicks or tone bursts.");
        }
        warnings.addAll(summary.warnings());
        excluded.sort(Comparator.comparingInt(AbrResult.Exclusion::trial));
        int played =
                (int) trials.stream().mapToInt(PlayedTrial::number).distinct().count();
        return new AbrResult(
                settings,
                summary.responses(),
                summary.comparisons(),
                new AbrResult.Trials(
                        Math.max(played, settings.plannedTrials()),
                        totals.used(),
                        practice.size(),
                        List.copyOf(excluded)),
                alignment.markers(),
                alignment.drift(),
                totals.channels(),
                List.copyOf(warnings));
    }

    private List<String> rateWarnings() {
        List<String> warnings = new ArrayList<>();
        double rateHz = recordings.stream().mapToDouble(Recording::rateHz).min().orElseThrow();
        if (rateHz < LEAST_RATE_HZ) {
            warnings.add(
                    "The EEG was sampled at " + Text.number(rateHz)
                            + " Hz, too slowly for an ABR: its waves are blurred and their latencies uncertain. Record at 5000 Hz or more.");
        }
        return warnings;
    }

    /** A pass of its own over the recordings, since every trial needs the leak that all of them show. */
    private Optional<StimulusArtefact> fitArtefact(List<Placement> placements, EpochReader reader, Progress progress) {
        List<Placement> separable = placements.stream()
                .filter(placement -> StimulusArtefact.isSeparable(placement.trial()))
                .toList();
        var fit = new StimulusArtefact.Fit(
                settings,
                separable.stream()
                        .mapToDouble(placement -> placement.trial().seconds())
                        .max()
                        .orElse(0));
        try (Progress.Task task = progress.begin("Stimulus artefact", separable.size())) {
            Pipeline.run(
                    separable,
                    mostHeld(separable),
                    placement -> Optional.ofNullable(reader.read(placement).epoch())
                            .map(epoch -> fit.prepare(placement.trial(), epoch)),
                    addition -> {
                        addition.ifPresent(Runnable::run);
                        task.advance(1);
                    });
        }
        return fit.artefact();
    }

    private static int mostHeld(List<Placement> placements) {
        double longest = placements.stream()
                .map(Placement::trial)
                .mapToDouble(trial -> (double) Epoch.samplesFor(trial.seconds())
                        / Waveform.RATE_HZ
                        * Math.max(1, trial.streams().size()))
                .max()
                .orElse(HELD_SECONDS);
        return (int) Math.ceil(HELD_SECONDS / longest);
    }

    private InputException nothingUsable(AbrResult.Markers markers) {
        AbrResult.Exclusion example = excluded.get(excluded.size() / 2);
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
                settings.onsetCode(),
                Text.count(markers.drift().found(), "drift marker"),
                settings.driftCode()));
    }
}
