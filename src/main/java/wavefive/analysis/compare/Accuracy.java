package wavefive.analysis.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.compare.Predictor.Target;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.stats.Sample;

/** How well each regressor predicts EEG that it was not fitted to: over all frequencies, and at each. */
public final class Accuracy {
    private static final List<String> KERNELS = List.of("0-15 ms", "0-15 ms above 40 Hz", "0-200 ms");
    private static final int BRAINSTEM = 1;
    private static final IirFilter FAST = IirFilter.highPass(1, 40, Waveform.RATE_HZ);
    private static final double HIGHEST_HZ = 300;
    /** The bands of Shan and Maddox (2025). */
    private static final List<Integer> BAND_EDGES_HZ = List.of(0, 25, 85, 135);

    /** @param r by kernel */
    private record Score(int trial, List<Double> r) {}

    private record Scores(List<Score> trials, Coherence coherence) {
        Sample sample(int kernel) {
            return Sample.of(
                    trials.stream().mapToDouble(score -> score.r.get(kernel)).toArray());
        }
    }

    private Accuracy() {}

    /** @param named the conditions; empty for the usual ones */
    public static List<Section> of(String title, AnalysisData analysisData, List<String> named, double sliceSeconds) {
        Map<String, List<String>> conditions = ConditionChoice.of(analysisData, named);
        Map<Target, Scores> found = new ConcurrentHashMap<>();
        new Predictor(analysisData, conditions).run((predicted, pending) -> {
            double[] eeg = predicted.eeg();
            if (!(Signals.variance(predicted.byShort()) > 0)) {
                return;
            }
            Scores scores = found.computeIfAbsent(
                    predicted.key(), key -> new Scores(new ArrayList<>(), new Coherence(sliceSeconds, HIGHEST_HZ)));
            var score = new Score(
                    predicted.trial(),
                    List.of(
                            Signals.correlation(predicted.byShort(), eeg),
                            Signals.correlation(FAST.apply(predicted.byShort()), FAST.apply(eeg)),
                            Signals.correlation(predicted.byFull(), eeg)));
            scores.coherence.add(predicted.byFull(), eeg, predicted.trial(), pending);
            pending.add(() -> scores.trials.add(score));
        });
        if (found.isEmpty()) {
            throw new InputException(
                    "Holding a trial out needs a condition with two usable trials that are not periodic clicks.");
        }
        List<String> order = List.copyOf(conditions.keySet());
        Map<Target, Scores> scores = new LinkedHashMap<>();
        found.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparingInt((Target key) -> order.indexOf(key.condition()))
                        .thenComparing(Target::regressor)))
                .forEach(entry -> scores.put(entry.getKey(), entry.getValue()));
        return List.of(accuracy(title, order, scores), coherence(scores, sliceSeconds));
    }

    private static Section accuracy(String title, List<String> conditions, Map<Target, Scores> scores) {
        var means =
                ResultTable.linked("prediction", "Mean r", "condition", "regressor", "kernel", "r", "sem", "trials");
        var each =
                ResultTable.linked("prediction-trials", "Each trial", "condition", "regressor", "kernel", "trial", "r");
        List<Plot> plots = new ArrayList<>();
        for (int k = 0; k < KERNELS.size(); k++) {
            List<Plot.Bar> bars = new ArrayList<>();
            for (var entry : scores.entrySet()) {
                String condition = entry.getKey().condition();
                String regressor = entry.getKey().regressor().id();
                Sample r = entry.getValue().sample(k);
                means.row(condition, regressor, KERNELS.get(k), r.mean(), r.sem(), r.n());
                bars.add(new Plot.Bar(condition, regressor, r.mean(), r.sem()));
                for (Score score : entry.getValue().trials) {
                    each.row(condition, regressor, KERNELS.get(k), score.trial, score.r.get(k));
                }
            }
            plots.add(new Plot.Bars("Kernel of " + KERNELS.get(k).replace('-', '–'), "Correlation r", bars));
        }
        return new Section(
                title,
                "Each trial's EEG is correlated with the regressor convolved with the response to all other trials."
                        + " Bars are means over trials, with ±1 SEM. Most EEG has nothing to do with the sound, so"
                        + " r of a few hundredths is usual.",
                conditions.stream().map(condition -> finding(condition, scores)).toList(),
                List.of(means, each),
                plots);
    }

    private static String finding(String condition, Map<Target, Scores> scores) {
        String figures = scores.entrySet().stream()
                .filter(entry -> entry.getKey().condition().equals(condition))
                .map(entry -> {
                    Sample r = entry.getValue().sample(BRAINSTEM);
                    Double sem = r.sem();
                    return Text.significant(r.mean(), 2)
                            + (sem == null ? "" : " ± " + Text.significant(sem, 1))
                            + " with " + entry.getKey().regressor().id();
                })
                .collect(Collectors.joining(", "));
        return figures.isEmpty()
                ? condition + ": not predicted, which needs two usable trials that are not periodic clicks."
                : condition + ": the brainstem kernel predicts EEG above 40 Hz at r = " + figures + ".";
    }

    private static Section coherence(Map<Target, Scores> scores, double sliceSeconds) {
        String title = "Coherence of predicted and recorded EEG";
        var bands =
                ResultTable.shown("coherence", "Mean in bands", "condition", "regressor", "band", "coherence", "floor");
        var curves = ResultTable.linked(
                "coherence-curves", "Each frequency", "condition", "regressor", "frequency_hz", "coherence", "floor");
        List<RegressorKind> regressors =
                scores.keySet().stream().map(Target::regressor).toList();
        Map<String, List<Plot.Line>> lines = new LinkedHashMap<>();
        scores.forEach((key, found) -> {
            if (found.coherence.slices() == 0) {
                return;
            }
            String regressor = key.regressor().id();
            double[] hertz = found.coherence.frequenciesHz();
            double[] matched = found.coherence.matched();
            double[] floor = found.coherence.floor();
            for (int i = 0; i < hertz.length; i++) {
                curves.row(key.condition(), regressor, hertz[i], matched[i], floor[i]);
            }
            for (int b = 1; b < BAND_EDGES_HZ.size(); b++) {
                int low = BAND_EDGES_HZ.get(b - 1);
                int high = BAND_EDGES_HZ.get(b);
                bands.row(
                        key.condition(),
                        regressor,
                        low + "-" + high + " Hz",
                        mean(matched, hertz, low, high),
                        mean(floor, hertz, low, high));
            }
            int colour = ConditionChoice.colour(key.regressor(), regressors);
            lines.computeIfAbsent(key.condition(), condition -> new ArrayList<>())
                    .addAll(List.of(
                            Plot.Line.of(regressor, colour, hertz, matched),
                            Plot.Line.of("", colour, hertz, floor).styled(Plot.Style.DASHED)));
        });
        if (lines.isEmpty()) {
            return Section.without(
                    title,
                    "Not computed. The trials are too short for slices of " + Text.number(sliceSeconds)
                            + " s. Lower sliceSeconds.");
        }
        List<Plot> plots = new ArrayList<>();
        lines.forEach((condition, drawn) -> plots.add(
                new Plot.Lines(condition, Plot.Axis.linear("Frequency (Hz)"), Plot.Axis.linear("Coherence"), drawn)));
        return new Section(
                title,
                "The magnitude of the coherence in slices of " + Text.number(sliceSeconds) + " s, with the held-out"
                        + " kernel of 0–200 ms. Dashed is the floor: the median when slices from different times are"
                        + " paired, which noise alone exceeds half of the time.",
                List.of(),
                List.of(bands, curves),
                plots);
    }

    private static double mean(double[] values, double[] hertz, int aboveHz, int toHz) {
        return IntStream.range(0, hertz.length)
                .filter(i -> hertz[i] > aboveHz && hertz[i] <= toHz)
                .mapToDouble(i -> values[i])
                .average()
                .orElseThrow();
    }
}
