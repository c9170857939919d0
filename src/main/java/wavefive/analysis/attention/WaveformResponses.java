package wavefive.analysis.attention;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wavefive.analysis.align.Placement;
import wavefive.analysis.attention.WaveformModels.Piece;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.analysis.study.Study;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.stats.Corrections;

/** The response to the fine structure of each condition's sound, for the report. */
public final class WaveformResponses {
    private static final String METHOD = "After Etard and others (2022): ridge models between the waveform and the ABR"
            + " channels above 115 Hz. The forward response is set against its negative lags, at a false discovery rate"
            + " of 1 %. The backward model reads the EEG 0 to 15 ms after the sound, and its null the 15 ms before;"
            + " its p is adjusted for the conditions. A peak at or before 0 ms is the earphones' leak, not the brain.";

    private WaveformResponses() {}

    public static Section of(String title, Study study) {
        Map<String, List<Piece>> pieces = new LinkedHashMap<>();
        Parallel.map(study.trials(), trial -> pieces(study, trial))
                .forEach(trial ->
                        trial.forEach((condition, own) -> pieces.computeIfAbsent(condition, name -> new ArrayList<>())
                                .addAll(own)));
        if (pieces.isEmpty()) {
            return Section.without(title, "No trial has a continuous sound, whose waveform could be followed.");
        }
        List<String> conditions = pieces.keySet().stream()
                .filter(name -> pieces.getOrDefault(name, List.of()).size() >= WaveformModels.LEAST_PIECES)
                .toList();
        List<WaveformModels> models =
                Parallel.map(conditions, name -> WaveformModels.of(pieces.getOrDefault(name, List.of())));
        double[] p = Corrections.benjaminiHochberg(
                models.stream().mapToDouble(WaveformModels::p).toArray());
        var table = ResultTable.shown(
                "fine-structure", "Models", "condition", "lambda", "peak_ms", "backward_r", "null_r", "p");
        var curves = ResultTable.linked(
                "fine-structure-responses", "Forward responses", "condition", "lag_ms", "microvolts_per_pascal");
        double[] lags = WaveformModels.lagsMs();
        List<String> findings = new ArrayList<>();
        List<Plot> plots = new ArrayList<>();
        for (int c = 0; c < conditions.size(); c++) {
            String condition = conditions.get(c);
            WaveformModels model = models.get(c);
            Double peakMs = model.spans().isEmpty() ? null : peakMs(lags, model.response());
            findings.add(Text.format(
                    "%s: %s; the waveform is reconstructed with r = %.3f, against %.3f for the null (p = %.2g).",
                    condition,
                    peakMs == null
                            ? "no lag of the response stands out"
                            : "the response stands out, and is largest at " + Text.number(peakMs) + " ms",
                    model.r(),
                    model.nullR(),
                    p[c]));
            table.row(condition, model.lambda(), peakMs, model.r(), model.nullR(), p[c]);
            IntStream.range(0, lags.length).forEach(i -> curves.row(condition, lags[i], model.response()[i]));
            plots.add(new Plot.Lines(
                    condition,
                    Plot.Axis.linear("Lag (ms)"),
                    Plot.Axis.linear("Response (µV/Pa)"),
                    List.of(Plot.Line.of("", 0, lags, model.response())),
                    model.spans()));
        }
        List<String> tooShort = pieces.keySet().stream()
                .filter(name -> !conditions.contains(name))
                .toList();
        if (!tooShort.isEmpty()) {
            findings.add("Left out, for want of two trials or 15 s of sound: " + String.join(", ", tooShort) + ".");
        }
        return new Section(title, METHOD, findings, models.isEmpty() ? List.of() : List.of(table, curves), plots);
    }

    private static double peakMs(double[] lags, double[] response) {
        return lags[
                IntStream.range(0, lags.length)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> Math.abs(response[i])))
                        .orElseThrow()];
    }

    private static Map<String, List<Piece>> pieces(Study study, Placement trial) {
        List<PlayedTrial.Stream> streams = trial.trial().streams().stream()
                .filter(stream -> !stream.pulsesOnly())
                .toList();
        Map<String, List<Piece>> pieces = new LinkedHashMap<>();
        if (!streams.isEmpty()) {
            Scale scale = Scale.BRAINSTEM;
            study.abrEpoch(trial).map(scale::eeg).ifPresent(eeg -> {
                int end = scale.lead() + (int) (trial.trial().seconds() * scale.rateHz);
                for (PlayedTrial.Stream stream : streams) {
                    pieces.put(
                            stream.condition(),
                            WaveformModels.pieces(
                                    Arrays.copyOfRange(
                                            scale.feature(StreamFeature.waveform(stream), eeg.length),
                                            scale.lead(),
                                            end),
                                    Arrays.copyOfRange(eeg, scale.lead(), end)));
                }
            });
        }
        return pieces;
    }
}
