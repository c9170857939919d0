package wavefive.analysis.cortex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.stats.ridge.CrossValidation;
import wavefive.stats.ridge.Lags;
import wavefive.stats.ridge.Ridge;
import wavefive.stats.ridge.RidgeTrial;

/** Forward models, which predict the scalp EEG from features of the sound, and backward ones, which do the reverse. */
public final class RidgeModels {
    private static final int RATE_HZ = 125;
    private static final CorticalBand BAND = new CorticalBand(RATE_HZ, 0.5, 30);
    private static final int FEWEST_SOUNDS = 3;
    /** Inputs times lags. At this size each fold's covariance takes 100 MB. */
    private static final int MAX_WEIGHTS = 3500;

    /** @param together whether the features also get one forward model between them */
    public record Settings(
            List<RegressorKind> features,
            boolean together,
            boolean backward,
            double fromMs,
            double toMs,
            Ridge.Penalty penalty,
            List<Double> lambdas,
            int folds) {}

    private final AnalysisData analysisData;
    private final ScalpReader scalp;
    private final Settings settings;
    private final double[] lambdas;
    private final List<String> findings = new ArrayList<>();
    private final List<Plot.Bar> forwardBars = new ArrayList<>();
    private final List<Plot.Bar> backwardBars = new ArrayList<>();
    private final List<Plot.Head> heads = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final ResultTable accuracy = ResultTable.shown(
            "ridge_accuracy",
            "Accuracy on left-out trials",
            "condition",
            "feature",
            "direction",
            "trials",
            "lambda",
            "r",
            "r_sem",
            "r_shifted");
    private final ResultTable channels =
            ResultTable.linked("ridge_channels", "Forward accuracy by channel", "condition", "feature", "channel", "r");
    private final ResultTable weights = ResultTable.linked(
            "ridge_weights", "Weights", "condition", "model", "direction", "feature", "channel", "lag_ms", "weight");

    private RidgeModels(AnalysisData analysisData, ScalpReader scalp, Settings settings) {
        this.analysisData = analysisData;
        this.scalp = scalp;
        this.settings = settings;
        lambdas = settings.lambdas.stream().mapToDouble(x -> x).sorted().toArray();
    }

    public static Section of(
            String title, AnalysisData analysisData, ScalpReader scalp, List<String> conditions, Settings settings) {
        List<ConditionStream> heard = ConditionStream.in(analysisData, conditions).stream()
                .filter(one -> !one.stream().pulsesOnly()
                        && !one.kinds(settings.features).isEmpty())
                .toList();
        if (heard.isEmpty()) {
            throw new InputException("No sound has these features. Clicks and tone bursts get no ridge model.");
        }
        return new RidgeModels(analysisData, scalp, settings).section(title, heard);
    }

    private Section section(String title, List<ConditionStream> heard) {
        ConditionStream.prepare(analysisData, heard, settings.features);
        Map<String, List<ConditionStream>> conditions = heard.stream()
                .collect(Collectors.groupingBy(
                        ConditionStream::condition,
                        () -> new TreeMap<>(analysisData.conditionOrder()),
                        Collectors.toList()));
        try (Progress.Task task = analysisData.progress().begin("Fitting ridge models", conditions.size())) {
            conditions.forEach((condition, members) -> {
                model(condition, members);
                task.advance(1);
            });
        }
        findings.addAll(scalp.faults());
        List<Plot> all = new ArrayList<>();
        if (!forwardBars.isEmpty()) {
            all.add(new Plot.Bars("Forward accuracy, mean of channels", "r ± SEM", forwardBars));
        }
        if (!backwardBars.isEmpty()) {
            all.add(new Plot.Bars("Backward accuracy", "r ± SEM", backwardBars));
        }
        all.addAll(plots);
        String method = Text.format(
                "Regression from %s to %s ms on EEG from 0.5 to 30 Hz. Accuracy is Pearson's r on trials that neither "
                        + "the weights nor lambda have seen; shifting the sound by half a trial shows chance. %s",
                Text.number(settings.fromMs), Text.number(settings.toMs), scalp.description());
        return new Section(title, method, findings, List.of(accuracy, channels, weights), all);
    }

    private void model(String condition, List<ConditionStream> heard) {
        // A sound that was played twice must not be both learnt and tested.
        List<List<ConditionStream>> sounds = List.copyOf(heard.stream()
                .collect(Collectors.groupingBy(
                        one -> one.stream().input().sound(), LinkedHashMap::new, Collectors.toList()))
                .values());
        if (sounds.size() < FEWEST_SOUNDS) {
            findings.add(Text.format(
                    "%s: cross-validation needs %d different sounds, and it has %d.",
                    condition, FEWEST_SOUNDS, sounds.size()));
            return;
        }
        List<RegressorKind> kinds = settings.features.stream()
                .distinct()
                .filter(kind -> heard.stream()
                        .allMatch(one -> one.kinds(settings.features).contains(kind)))
                .toList();
        List<List<RidgeTrial>> loaded = CrossValidation.folds(sounds, settings.folds).stream()
                .map(fold -> Parallel.map(fold.stream().flatMap(List::stream).toList(), one -> load(one, kinds)))
                .toList();
        Folds folds = new Folds(loaded).withUnitInputs();
        List<String> ids = kinds.stream().map(RegressorKind::id).toList();
        heads.clear();
        for (int k = 0; k < ids.size(); k++) {
            forward(condition, List.of(ids.get(k)), folds.withInput(k));
        }
        if (settings.together && ids.size() > 1) {
            forward(condition, ids, folds);
        }
        plots.add(new Plot.ScalpMaps(condition + ": forward accuracy", "r", scalp.positions(), List.copyOf(heads)));
        if (settings.backward) {
            backward(condition, ids, folds.halved());
        }
    }

    /** The first second is dropped, since the response to the onset would outweigh the rest. */
    private RidgeTrial load(ConditionStream conditionStream, List<RegressorKind> kinds) {
        double[][] eeg = scalp.read(conditionStream.trial(), BAND);
        int samples = eeg[0].length;
        double[][] features = kinds.stream()
                .map(kind -> conditionStream.feature(analysisData, kind, RATE_HZ, 0, samples))
                .toArray(double[][]::new);
        int onset = Math.min(RATE_HZ, samples / 4);
        return new RidgeTrial(from(onset, features), from(onset, eeg));
    }

    private static double[][] from(int first, double[][] rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, first, row.length))
                .toArray(double[][]::new);
    }

    private void forward(String condition, List<String> features, Folds folds) {
        String name = String.join("+", features);
        Lags lags = Lags.covering(settings.fromMs / 1000, settings.toMs / 1000, RATE_HZ);
        RidgeFit fit = RidgeFit.of(ridge(lags), folds.trials(), lambdas);
        forwardBars.add(report(condition, name, "forward", fit));
        heads.add(new Plot.Head(name, fit.byOutput()));
        for (int c = 0; c < fit.byOutput().length; c++) {
            channels.row(condition, name, scalp.channels().get(c), fit.byOutput()[c]);
        }
        for (int k = 0; k < features.size(); k++) {
            int feature = k;
            var field = new ScalpField(
                    lagsMs(lags, 1000.0 / RATE_HZ),
                    Arrays.stream(fit.model().weights()).map(w -> w[feature]).toArray(double[][]::new));
            list(condition, name, "forward", features.get(k), field);
            if (features.size() == 1) {
                List<Integer> peaks = fit.isAboveChance() ? field.peaks(0) : List.of();
                plots.addAll(field.plots(condition + " (" + name + "): weights", "µV per SD", scalp, peaks, null));
            }
        }
    }

    private void backward(String condition, List<String> features, Folds folds) {
        double rateHz = RATE_HZ / 2.0;
        Lags lags = Lags.covering(settings.fromMs / 1000, settings.toMs / 1000, rateHz)
                .reversed();
        int size = lags.count() * scalp.channels().size();
        if (size > MAX_WEIGHTS) {
            findings.add(Text.format(
                    "%s: a backward model would have %d weights, and %d is the most. Narrow fromMs and toMs.",
                    condition, size, MAX_WEIGHTS));
            return;
        }
        for (int k = 0; k < features.size(); k++) {
            String name = features.get(k);
            RidgeFit fit =
                    RidgeFit.of(ridge(lags), folds.withInput(k).reversed().trials(), lambdas);
            backwardBars.add(report(condition, name, "backward", fit));
            list(
                    condition,
                    name,
                    "backward",
                    name,
                    new ScalpField(lagsMs(lags, -1000 / rateHz), fit.model().weights()[0]));
        }
    }

    private Ridge ridge(Lags lags) {
        return new Ridge(lags, settings.penalty, new Ridge.Scale.MeanEigenvalue());
    }

    private static double[] lagsMs(Lags lags, double stepMs) {
        return IntStream.rangeClosed(lags.first(), lags.last())
                .mapToDouble(lag -> lag * stepMs + 0.0)
                .toArray();
    }

    private Plot.Bar report(String condition, String name, String direction, RidgeFit fit) {
        accuracy.row(condition, name, direction, fit.trials(), fit.lambda(), fit.r(), fit.sem(), fit.shiftedR());
        findings.add(Text.format(
                "%s (%s), %s: r = %.3f, %s.",
                condition, name, direction, fit.r(), fit.isAboveChance() ? "above chance" : "not clear of chance"));
        return new Plot.Bar(condition, name, fit.r(), fit.sem());
    }

    private void list(String condition, String model, String direction, String feature, ScalpField field) {
        for (int c = 0; c < field.values().length; c++) {
            String channel = scalp.channels().get(c);
            for (int i = 0; i < field.lagsMs().length; i++) {
                weights.row(condition, model, direction, feature, channel, field.lagsMs()[i], field.values()[c][i]);
            }
        }
    }
}
