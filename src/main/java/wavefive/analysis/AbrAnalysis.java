package wavefive.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.align.Placement;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.clean.Hum;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Waveform;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.regressor.Regressors;

/** The way from recordings and the trials played to judged responses: align, clean, estimate, judge. */
public final class AbrAnalysis {
    /** Bounds the memory of the trials that are worked on at once. */
    private static final double BATCH_SECONDS = 100;

    /** Amplifiers pass up to about a third of their rate, and the ABR reaches 1500 Hz. */
    private static final double LEAST_RATE_HZ = 4000;

    /** @param hums whether the other mains frequency shows in it */
    private record Prepared(
            PlayedTrial trial,
            List<String> working,
            List<String> broken,
            boolean hums,
            @Nullable Runnable addition) {}

    private final List<Recording> recordings;
    private final List<PlayedTrial> trials;
    private final AnalysisSettings settings;
    private final List<AbrResult.Exclusion> excluded = new ArrayList<>();
    private final Set<String> channels = new LinkedHashSet<>();
    private final Map<String, Integer> brokenTrials = new LinkedHashMap<>();
    private int used;
    private int humming;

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
        if (trials.stream().allMatch(trial -> trial.unusableBecause() != null)) {
            throw new InputException("There is nothing to analyse: no trial was played to its end outside practice.");
        }
        List<Recording> recordings = new ArrayList<>();
        try {
            files.forEach(file -> recordings.add(Recordings.open(file, settings.triggers())));
            return new AbrAnalysis(recordings, trials, settings).run(regressors, progress);
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    private AbrResult run(Regressors regressors, Progress progress) {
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
        var accumulator = new Accumulator(
                trials.stream().filter(trial -> trial.unusableBecause() == null).toList(), settings, regressors);
        regressors.prepare(
                placements.stream()
                        .flatMap(placement -> accumulator.requests(placement.trial()).stream())
                        .toList(),
                progress);
        Optional<StimulusArtefact> artefact =
                settings.subtractArtefact() ? fitArtefact(placements, reader, progress) : Optional.empty();
        try (Progress.Task task = progress.begin("Analysis", placements.size())) {
            for (List<Placement> batch : batches(placements)) {
                Parallel.map(batch, placement -> prepare(placement, reader, artefact, accumulator))
                        .forEach(this::add);
                task.advance(batch.size());
            }
        }
        if (used == 0) {
            throw nothingUsable(alignment.markers());
        }
        Accumulator.Summary summary = accumulator.summary();
        List<String> warnings = new ArrayList<>();
        recordings.forEach(recording -> warnings.addAll(recording.warnings()));
        warnings.addAll(alignment.warnings());
        warnings.addAll(signalWarnings());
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
                        Math.max(played, settings.plannedTrials()), used, practice.size(), List.copyOf(excluded)),
                alignment.markers(),
                alignment.drift(),
                List.copyOf(channels),
                List.copyOf(warnings));
    }

    private List<String> signalWarnings() {
        List<String> warnings = new ArrayList<>();
        brokenTrials.forEach((channel, count) -> warnings.add("Channel " + channel + " was flat or railing in "
                + Text.count(count, "trial") + " and was left out there. Check its electrode."));
        if (humming > used / 2) {
            int hertz = Hum.otherMainsHz(settings.mainsHz());
            warnings.add(Text.format(
                    "The EEG hums at %d Hz, but the notches are set for %s Hz mains. Analyse again with --mains %d, or set eeg.mainsHz in the rig.",
                    hertz, Text.number(settings.mainsHz()), hertz));
        }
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
            for (List<Placement> batch : batches(separable)) {
                Parallel.map(
                                batch,
                                placement -> Optional.ofNullable(
                                                reader.read(placement).epoch())
                                        .map(epoch -> fit.prepare(placement.trial(), epoch)))
                        .forEach(addition -> addition.ifPresent(Runnable::run));
                task.advance(batch.size());
            }
        }
        return fit.artefact();
    }

    private static List<List<Placement>> batches(List<Placement> placements) {
        List<List<Placement>> batches = new ArrayList<>();
        int from = 0;
        double seconds = 0;
        for (int to = 1; to <= placements.size(); to++) {
            PlayedTrial trial = placements.get(to - 1).trial();
            seconds += (double) Epoch.samplesFor(trial.seconds())
                    / Waveform.RATE_HZ
                    * Math.max(1, trial.streams().size());
            if (seconds >= BATCH_SECONDS || to == placements.size()) {
                batches.add(placements.subList(from, to));
                from = to;
                seconds = 0;
            }
        }
        return batches;
    }

    private Prepared prepare(
            Placement placement, EpochReader reader, Optional<StimulusArtefact> artefact, Accumulator accumulator) {
        PlayedTrial trial = placement.trial();
        EpochReader.Reading reading = reader.read(placement);
        Epoch epoch = reading.epoch();
        boolean hums = epoch != null && Hum.isIn(epoch, Hum.otherMainsHz(settings.mainsHz()));
        if (epoch != null && artefact.isPresent() && StimulusArtefact.isSeparable(trial)) {
            epoch = artefact.get().subtractFrom(trial, epoch);
        }
        if (epoch != null && settings.zeroExcursions()) {
            epoch = epoch.withoutExcursions().orElse(null);
        }
        Runnable addition = epoch == null ? null : accumulator.prepare(trial, epoch);
        return new Prepared(trial, reading.working(), reading.broken(), hums, addition);
    }

    private void add(Prepared prepared) {
        channels.addAll(prepared.working);
        prepared.broken.forEach(channel -> brokenTrials.merge(channel, 1, Integer::sum));
        if (prepared.addition == null) {
            excluded.add(new AbrResult.Exclusion(
                    prepared.trial.number(),
                    prepared.working.isEmpty()
                            ? "every ABR channel was flat or railing"
                            : "all of it was zeroed for excursions beyond " + Epoch.EXCURSION_MICROVOLTS + " µV"));
        } else {
            prepared.addition.run();
            used++;
            humming += prepared.hums ? 1 : 0;
        }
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
