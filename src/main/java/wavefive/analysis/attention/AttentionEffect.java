package wavefive.analysis.attention;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Vectors;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.stimulus.Facet;

/** Attended against ignored streams, at brainstem lags and at cortical lags, for each mixture. */
public final class AttentionEffect {
    private static final String METHOD = "After Etard and others (2022): a forward model of the ABR channels with a"
            + " feature for each stream. Each stream while attended is set against itself while ignored. Permuting the"
            + " labels of 2 s pieces holds the chance of a false finding at any lag to 1 % for each time scale.";

    private final List<String> findings = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final ResultTable verdicts = ResultTable.shown(
            "attention", "Where they differ", "stimulus", "scale", "feature", "p", "from_ms", "to_ms");
    private final ResultTable curves = ResultTable.linked(
            "attention-responses", "Responses", "stimulus", "scale", "lag_ms", "attended", "ignored", "limit");

    private final AnalysisData analysisData;
    private final @Nullable RegressorKind regressor;

    private AttentionEffect(AnalysisData analysisData, @Nullable RegressorKind regressor) {
        this.analysisData = analysisData;
        this.regressor = regressor;
    }

    /** @param regressor the feature at both scales; null for the usual ones */
    public static Section of(String title, AnalysisData analysisData, @Nullable RegressorKind regressor) {
        Map<String, List<AlignedTrial>> mixtures = new LinkedHashMap<>();
        for (AlignedTrial trial : analysisData.trials()) {
            List<PlayedTrial.Stream> streams = streams(trial);
            if (streams.size() > 1 && attended(streams) >= 0) {
                mixtures.computeIfAbsent(streams.get(0).traits().facet().stimulus(), name -> new ArrayList<>())
                        .add(trial);
            }
        }
        if (mixtures.isEmpty()) {
            return Section.without(title, "In no trial was the listener told to attend to one of several streams.");
        }
        var effect = new AttentionEffect(analysisData, regressor);
        mixtures.forEach((name, trials) -> effect.add(name, trials));
        List<ResultTable> tables = effect.plots.isEmpty() ? List.of() : List.of(effect.verdicts, effect.curves);
        return new Section(title, METHOD, effect.findings, tables, effect.plots);
    }

    private void add(String stimulus, List<AlignedTrial> placed) {
        for (TimeScale scale : TimeScale.values()) {
            List<StreamContrast.ContrastTrial> trials = Parallel.map(placed, trial -> read(trial, scale)).stream()
                    .flatMap(Optional::stream)
                    .toList();
            Optional<StreamContrast> contrast = trials.isEmpty() ? Optional.empty() : StreamContrast.of(scale, trials);
            if (contrast.isEmpty()) {
                findings.add(Text.format(
                        "%s is not tested: a stream must be attended for at least %d s and ignored for as long, or"
                                + " attention cannot be told from a difference between the streams.",
                        stimulus, StreamContrast.LEAST_PIECES * StreamContrast.PIECE_SECONDS));
                return;
            }
            List<StreamFeature> features = streams(placed.get(0)).stream()
                    .map(stream -> feature(scale, stream))
                    .toList();
            if (features.stream().map(StreamFeature::name).distinct().count() > 1) {
                findings.add(Text.format(
                        "%s, %s is not tested: its streams have features of different kinds. Name a regressor for all.",
                        scale.label, stimulus));
                continue;
            }
            show(stimulus, scale, features.get(0), contrast.get());
        }
    }

    private void show(String stimulus, TimeScale scale, StreamFeature used, StreamContrast contrast) {
        String where = Text.format("%s, %s (%d to %d ms)", scale.label, stimulus, scale.testFromMs, scale.testToMs);
        String feature = used.name();
        if (contrast.spans().isEmpty()) {
            findings.add(Text.format(
                    "%s: no difference between attended and ignored was found (p = %.2g).", where, contrast.p()));
            verdicts.row(stimulus, scale.label, feature, contrast.p(), null, null);
        } else {
            findings.add(Text.format(
                    "%s: attended and ignored differ at %s (p = %.2g).",
                    where, LagRuns.words(contrast.spans()), contrast.p()));
        }
        contrast.spans()
                .forEach(shading ->
                        verdicts.row(stimulus, scale.label, feature, contrast.p(), shading.from(), shading.to()));
        double[] lags = scale.lagsMs();
        for (int i = 0; i < lags.length; i++) {
            curves.row(
                    stimulus, scale.label, lags[i], contrast.attended()[i], contrast.ignored()[i], contrast.limit()[i]);
        }
        double[] difference = contrast.attended().clone();
        Vectors.add(difference, -1, contrast.ignored());
        var x = Plot.Axis.linear("Lag (ms)");
        var y = Plot.Axis.linear("Response (" + used.unit() + ")");
        String heading = scale.label + ", " + stimulus + ": ";
        plots.add(new Plot.Lines(
                heading + "response to the " + feature,
                x,
                y,
                List.of(
                        Plot.Line.of("attended", 0, lags, contrast.attended()),
                        Plot.Line.of("ignored", 1, lags, contrast.ignored())),
                contrast.spans()));
        plots.add(new Plot.Lines(
                heading + "attended less ignored",
                x,
                y,
                List.of(
                        Plot.Line.of("difference", 2, lags, difference),
                        Plot.Line.of("limit of chance", 3, lags, contrast.limit())
                                .styled(Plot.Style.DASHED),
                        Plot.Line.of(
                                        "",
                                        3,
                                        lags,
                                        Arrays.stream(contrast.limit())
                                                .map(v -> -v)
                                                .toArray())
                                .styled(Plot.Style.DASHED)),
                contrast.spans()));
    }

    private StreamFeature feature(TimeScale scale, PlayedTrial.Stream stream) {
        return StreamFeature.of(scale, stream, analysisData.regressors(), regressor);
    }

    private Optional<StreamContrast.ContrastTrial> read(AlignedTrial trial, TimeScale scale) {
        List<PlayedTrial.Stream> streams = streams(trial);
        return analysisData.abrEpoch(trial).map(epoch -> {
            double[] eeg = scale.eeg(epoch);
            return new StreamContrast.ContrastTrial(
                    eeg,
                    streams.stream()
                            .map(stream -> scale.feature(feature(scale, stream), eeg.length))
                            .toArray(double[][]::new),
                    (int) ((long) epoch.soundSamples() * scale.rateHz / Waveform.RATE_HZ),
                    attended(streams));
        });
    }

    /** In order of name, and of a stream in several bands or ears only the first. */
    private static List<PlayedTrial.Stream> streams(AlignedTrial trial) {
        Map<String, PlayedTrial.Stream> byName = new TreeMap<>();
        for (PlayedTrial.Stream stream : trial.trial().streams()) {
            Facet facet = stream.traits().facet();
            if (facet.stream() != null && facet.attended() != null && !facet.fake()) {
                byName.putIfAbsent(facet.stream(), stream);
            }
        }
        return List.copyOf(byName.values());
    }

    private static int attended(List<PlayedTrial.Stream> streams) {
        return IntStream.range(0, streams.size())
                .filter(i -> Boolean.TRUE.equals(streams.get(i).traits().facet().attended()))
                .findFirst()
                .orElse(-1);
    }
}
