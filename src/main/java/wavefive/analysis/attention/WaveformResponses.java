package wavefive.analysis.attention;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.attention.WaveformModels.Piece;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.regressor.PulseFile;
import wavefive.stats.Corrections;

/** The response to the fine structure of each condition's sound, for the report. */
public final class WaveformResponses {
    private static final String METHOD = "After Etard and others (2022): ridge models between the waveform and the ABR"
            + " channels above 115 Hz. The forward response is set against its negative lags, at a false discovery rate"
            + " of 1 %. The backward model reads the EEG 0 to 15 ms after the sound, and its null the 15 ms before;"
            + " its p is adjusted for the conditions. A peak at or before 0 ms is the earphones' leak, not the brain.";

    /** @param suppressed with the note onsets suppressed; empty if those are not known */
    private record Pieces(List<Piece> whole, List<Piece> suppressed) {
        Pieces and(Pieces more) {
            return new Pieces(
                    Stream.concat(whole.stream(), more.whole.stream()).toList(),
                    Stream.concat(suppressed.stream(), more.suppressed.stream()).toList());
        }
    }

    private WaveformResponses() {}

    public static Section of(String title, AnalysisData analysisData) {
        Map<String, Pieces> pieces = new TreeMap<>(analysisData.conditionOrder());
        Parallel.map(analysisData.trials(), trial -> pieces(analysisData, trial))
                .forEach(trial -> trial.forEach((condition, own) -> pieces.merge(condition, own, Pieces::and)));
        if (pieces.isEmpty()) {
            return Section.without(title, "No trial has a continuous sound, whose waveform could be followed.");
        }
        List<Map.Entry<String, Pieces>> enough = pieces.entrySet().stream()
                .filter(entry -> entry.getValue().whole.size() >= WaveformModels.LEAST_PIECES)
                .toList();
        List<String> conditions = enough.stream().map(Map.Entry::getKey).toList();
        List<WaveformModels> models = Parallel.map(enough, entry -> WaveformModels.of(entry.getValue().whole));
        double[] p = Corrections.benjaminiHochberg(
                models.stream().mapToDouble(WaveformModels::p).toArray());
        var table = ResultTable.shown(
                "fine-structure", "Models", "condition", "lambda", "peak_ms", "backward_r", "null_r", "p");
        var curves = ResultTable.linked(
                "fine-structure-responses", "Forward responses", "condition", "lag_ms", "microvolts_per_pascal");
        var sustainedTable = ResultTable.shown(
                "fine-structure-sustained",
                "With the note onsets suppressed",
                "condition",
                "peak_ms",
                "r_with_whole",
                "size_ratio");
        var sustainedCurves = ResultTable.linked(
                "fine-structure-sustained-responses",
                "Forward responses without onsets",
                "condition",
                "lag_ms",
                "microvolts_per_pascal");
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
            List<Plot.Line> lines = new ArrayList<>(List.of(Plot.Line.of("", 0, lags, model.response())));
            List<Piece> suppressed = enough.get(c).getValue().suppressed;
            if (suppressed.size() >= WaveformModels.LEAST_PIECES) {
                SustainedResponse sustained = SustainedResponse.of(model, suppressed);
                double[] response = sustained.models().response();
                boolean standsOut = !sustained.models().spans().isEmpty();
                // Both share their EEG, so they are alike in noise too.
                sustainedTable.row(
                        condition,
                        standsOut ? peakMs(lags, response) : null,
                        peakMs == null ? null : sustained.r(),
                        peakMs == null ? null : sustained.sizeRatio());
                IntStream.range(0, lags.length).forEach(i -> sustainedCurves.row(condition, lags[i], response[i]));
                lines.add(Plot.Line.of("Onsets suppressed", 1, lags, response).styled(Plot.Style.DASHED));
                if (peakMs != null) {
                    findings.add(findings.remove(findings.size() - 1)
                            + (standsOut
                                    ? Text.format(
                                            " Without the note onsets it is %.0f %% as large (r = %.2f).",
                                            100 * sustained.sizeRatio(), sustained.r())
                                    : " Without the note onsets, no lag stands out."));
                }
            }
            plots.add(new Plot.Lines(
                    condition,
                    Plot.Axis.linear("Lag (ms)"),
                    Plot.Axis.linear("Response (µV/Pa)"),
                    lines,
                    model.spans()));
        }
        List<String> tooShort = pieces.keySet().stream()
                .filter(name -> !conditions.contains(name))
                .toList();
        if (!tooShort.isEmpty()) {
            findings.add("Left out, for want of two trials or 15 s of sound: " + String.join(", ", tooShort) + ".");
        }
        return new Section(
                title,
                METHOD,
                findings,
                Stream.of(table, curves, sustainedTable, sustainedCurves)
                        .filter(one -> !one.rows().isEmpty())
                        .toList(),
                plots);
    }

    private static double peakMs(double[] lags, double[] response) {
        return lags[
                IntStream.range(0, lags.length)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> Math.abs(response[i])))
                        .orElseThrow()];
    }

    private static Map<String, Pieces> pieces(AnalysisData analysisData, AlignedTrial trial) {
        List<PlayedTrial.Stream> streams = trial.trial().streams().stream()
                .filter(stream -> !stream.pulsesOnly())
                .toList();
        Map<String, Pieces> pieces = new LinkedHashMap<>();
        if (!streams.isEmpty()) {
            TimeScale scale = TimeScale.BRAINSTEM;
            analysisData.abrEpoch(trial).map(scale::eeg).ifPresent(eeg -> {
                int end = scale.lead() + (int) (trial.trial().seconds() * scale.rateHz);
                Function<StreamFeature, List<Piece>> cut = feature -> WaveformModels.pieces(
                        Arrays.copyOfRange(scale.feature(feature, eeg.length), scale.lead(), end),
                        Arrays.copyOfRange(eeg, scale.lead(), end));
                for (PlayedTrial.Stream stream : streams) {
                    StreamFeature waveform = StreamFeature.waveform(stream);
                    Path onsets = stream.input().onsets();
                    pieces.put(
                            stream.condition(),
                            new Pieces(
                                    cut.apply(waveform),
                                    onsets == null
                                            ? List.of()
                                            : cut.apply(new StreamFeature(
                                                    waveform.name(),
                                                    waveform.unit(),
                                                    SustainedResponse.withoutOnsets(
                                                            waveform.samples(),
                                                            PulseFile.read(onsets),
                                                            scale.rateHz)))));
                }
            });
        }
        return pieces;
    }
}
