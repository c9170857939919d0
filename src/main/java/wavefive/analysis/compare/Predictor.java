package wavefive.analysis.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.estimate.LeaveOneOut;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.estimate.TrialEeg;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Spectra;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.regressor.RegressorKind;

/** Predicts each trial's EEG from the responses to all other trials, in two passes over the recordings. */
final class Predictor {
    static final double SHORT_MS = 15;
    static final double FULL_MS = 200;

    /** Bounds the memory of the trials that are worked on at once. */
    private static final double BATCH_SECONDS = 100;

    /** Above the ABR a response is noise, which cutting it off at 0 and 15 ms would spread to all frequencies. */
    private static final IirFilter SMOOTHING = IirFilter.lowPass(2, 2000, Waveform.RATE_HZ);

    record Target(String condition, RegressorKind regressor) {}

    /** The EEG during a sound, and its predictions by the kernels of 15 and 200 ms. */
    record Predicted(Target key, int trial, double[] eeg, double[] byShort, double[] byFull) {}

    private final AnalysisData analysisData;
    private final Map<String, List<String>> conditions;
    private final Map<Target, LeaveOneOut> sums = new LinkedHashMap<>();
    private final Map<Target, Waveform> wholes = new HashMap<>();
    private final List<AlignedTrial> trials;

    /** @param conditions those to predict, each with its members */
    Predictor(AnalysisData analysisData, Map<String, List<String>> conditions) {
        this.analysisData = analysisData;
        this.conditions = conditions;
        this.trials = analysisData.trials().stream()
                .filter(trial -> !streams(trial).isEmpty())
                .toList();
        Map<Target, Integer> lengths = new LinkedHashMap<>();
        for (AlignedTrial trial : trials) {
            int length = Epoch.samplesFor(trial.trial().seconds());
            streams(trial).keySet().forEach(key -> lengths.merge(key, length, Math::max));
        }
        Map<Integer, Fft> transforms = new HashMap<>();
        lengths.forEach((key, length) -> sums.put(
                key,
                new LeaveOneOut(
                        analysisData.settings().estimator(),
                        transforms.computeIfAbsent(Fft.fastSize(length), Fft::new))));
    }

    /** @param scorer does its work on any thread; the sums are applied on one, in playing order */
    void run(BiConsumer<Predicted, PendingSums> scorer) {
        pass("Responses to predict from", (trial, epoch) -> {
            var additions = new PendingSums();
            observe(trial, epoch)
                    .forEach((key, observations) -> observations.forEach(observation -> {
                        LeaveOneOut.Share share = sumsOf(key).shareOf(observation);
                        additions.add(() -> sumsOf(key).add(share));
                    }));
            return additions;
        });
        sums.forEach((key, sum) -> sum.without(List.of()).ifPresent(whole -> wholes.put(key, whole)));
        pass("Prediction", (trial, epoch) -> predict(trial, epoch, scorer));
    }

    private void pass(String name, BiFunction<AlignedTrial, Epoch, PendingSums> work) {
        double longest = trials.stream()
                .mapToDouble(
                        trial -> (1 + trial.trial().seconds()) * streams(trial).size())
                .max()
                .orElse(1);
        int batch = Math.max(1, (int) (BATCH_SECONDS / longest));
        try (Progress.Task task = analysisData.progress().begin(name, trials.size())) {
            for (int from = 0; from < trials.size(); from += batch) {
                List<AlignedTrial> some = trials.subList(from, Math.min(trials.size(), from + batch));
                Parallel.map(
                                some,
                                trial -> analysisData
                                        .abrEpoch(trial)
                                        .map(epoch -> work.apply(trial, epoch))
                                        .orElseGet(PendingSums::new))
                        .forEach(PendingSums::apply);
                task.advance(some.size());
            }
        }
    }

    /** Periodic clicks are not deconvolved, so they have no kernel. */
    private Map<Target, List<PlayedTrial.Stream>> streams(AlignedTrial trial) {
        Map<Target, List<PlayedTrial.Stream>> streams = new LinkedHashMap<>();
        for (PlayedTrial.Stream stream : trial.trial().streams()) {
            boolean wanted = conditions.values().stream().anyMatch(members -> members.contains(stream.condition()));
            if (wanted && !stream.isFake() && !stream.periodic()) {
                for (RegressorKind kind : analysisData.settings().regressorsFor(stream)) {
                    streams.computeIfAbsent(new Target(stream.condition(), kind), unknown -> new ArrayList<>())
                            .add(stream);
                }
            }
        }
        return streams;
    }

    private Map<Target, List<Observation>> observe(AlignedTrial trial, Epoch epoch) {
        var eeg = new TrialEeg(epoch);
        Map<Target, List<Observation>> observations = new LinkedHashMap<>();
        streams(trial)
                .forEach((key, streams) -> observations.put(
                        key,
                        streams.stream()
                                .map(stream -> Observation.of(
                                        stream,
                                        analysisData.regressors().get(key.regressor, stream.input()),
                                        key.regressor.needsPulses(),
                                        eeg,
                                        sumsOf(key).fft()))
                                .toList()));
        return observations;
    }

    private PendingSums predict(AlignedTrial trial, Epoch epoch, BiConsumer<Predicted, PendingSums> scorer) {
        Map<Target, List<Observation>> observations = observe(trial, epoch);
        Map<Target, Waveform> kernels = new HashMap<>(wholes);
        observations.forEach((key, own) -> kernels.compute(
                key,
                (same, whole) -> sumsOf(key)
                        .without(own.stream().map(sumsOf(key)::shareOf).toList())
                        .orElse(null)));
        double[] eeg = duringSound(epoch.microvolts(), epoch);
        var scores = new PendingSums();
        conditions.forEach((name, members) -> {
            for (RegressorKind kind : RegressorKind.values()) {
                List<Target> keys =
                        members.stream().map(member -> new Target(member, kind)).toList();
                List<Observation> heard = keys.stream()
                        .flatMap(key -> observations.getOrDefault(key, List.of()).stream())
                        .toList();
                List<Waveform> known = keys.stream()
                        .flatMap(key -> Optional.ofNullable(kernels.get(key)).stream())
                        .toList();
                if (!heard.isEmpty() && !known.isEmpty()) {
                    Waveform kernel = smoothMean(known);
                    Fft fft = heard.get(0).fft();
                    double[] drive = fft.forward(meanRegressor(heard));
                    scorer.accept(
                            new Predicted(
                                    new Target(name, kind),
                                    trial.trial().number(),
                                    eeg,
                                    duringSound(convolved(drive, kernel.between(0, SHORT_MS), fft), epoch),
                                    duringSound(convolved(drive, kernel.between(0, FULL_MS), fft), epoch)),
                            scores);
                }
            }
        });
        return scores;
    }

    private static Waveform smoothMean(List<Waveform> responses) {
        double[] mean = new double[responses.get(0).values().length];
        for (Waveform response : responses) {
            Arrays.setAll(mean, i -> mean[i] + response.values()[i] / responses.size());
        }
        return new Waveform(responses.get(0).firstSample(), SMOOTHING.applyZeroPhase(mean));
    }

    /** A response is the mean over both polarities, so it is applied to the mean of their regressors. */
    private static double[] meanRegressor(List<Observation> heard) {
        double[] drive = new double[heard.get(0).rows()[0].length];
        for (Observation observation : heard) {
            for (double[] row : observation.rows()) {
                Arrays.setAll(drive, i -> drive[i] + row[i] / observation.rows().length);
            }
        }
        return drive;
    }

    /** The epoch's tail is longer than the kernel, so nothing wraps around. */
    private static double[] convolved(double[] drive, Waveform kernel, Fft fft) {
        double[] product = fft.forward(kernel.values());
        Spectra.multiply(product, drive);
        return fft.inverse(product);
    }

    private static double[] duringSound(double[] x, Epoch epoch) {
        double[] part = new double[epoch.soundSamples()];
        Arrays.setAll(part, i -> epoch.zeroed().get(Epoch.LEAD + i) ? 0 : x[Epoch.LEAD + i]);
        return part;
    }

    private LeaveOneOut sumsOf(Target key) {
        return Objects.requireNonNull(sums.get(key));
    }
}
