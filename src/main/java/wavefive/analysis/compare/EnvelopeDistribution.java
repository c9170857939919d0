package wavefive.analysis.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;
import wavefive.sound.Levels;

/** How often the sounds' envelope takes each value (Shan, Cappelloni and Maddox 2024, figure 8). */
public final class EnvelopeDistribution {

    private static final double BIN_WIDTH = 0.025;
    private static final int BINS = 80;
    /** 18 dB under the envelope of steady noise. */
    private static final int QUIET_BINS = 2;

    /** The last count is of all that lies beyond the bins. */
    private static final class Histogram {
        private final long[] counts = new long[BINS + 1];
        private long samples;
        private double sum;
        private double squares;

        void add(double value) {
            counts[(int) Math.max(0, Math.min(BINS, value / BIN_WIDTH))]++;
            samples++;
            sum += value;
            squares += value * value;
        }
    }

    private EnvelopeDistribution() {}

    /** @param named the conditions; empty for the usual ones */
    public static Section of(String title, AnalysisData analysisData, List<String> named, double cutoffHz) {
        IirFilter smoothing = IirFilter.lowPass(2, cutoffHz, Regressor.RATE_HZ);
        var figures = ResultTable.shown(
                "envelopes", "Envelope", "condition", "sounds", "mean", "standard_deviation", "share_near_silence");
        var curves = ResultTable.linked("envelope-density", "Density", "condition", "envelope", "density");
        double[] centres =
                IntStream.range(0, BINS).mapToDouble(i -> (i + 0.5) * BIN_WIDTH).toArray();
        List<Plot.Line> lines = new ArrayList<>();
        for (Map.Entry<String, List<String>> condition :
                ConditionChoice.of(analysisData, named).entrySet()) {
            List<RegressorInput> sounds = analysisData.trials().stream()
                    .flatMap(trial -> trial.trial().streams().stream())
                    .filter(stream ->
                            !stream.pulsesOnly() && condition.getValue().contains(stream.condition()))
                    .map(PlayedTrial.Stream::input)
                    .distinct()
                    .toList();
            if (sounds.isEmpty()) {
                continue;
            }
            Histogram histogram = count(analysisData, sounds, smoothing);
            double samples = (double) histogram.samples;
            double mean = histogram.sum / samples;
            figures.row(
                    condition.getKey(),
                    sounds.size(),
                    mean,
                    Math.sqrt(Math.max(0, histogram.squares / samples - mean * mean)),
                    Arrays.stream(histogram.counts, 0, QUIET_BINS).sum() / samples);
            double[] density = new double[BINS];
            for (int i = 0; i < BINS; i++) {
                density[i] = histogram.counts[i] / samples / BIN_WIDTH;
                curves.row(condition.getKey(), (float) centres[i], density[i]);
            }
            lines.add(Plot.Line.of(condition.getKey(), lines.size(), centres, density));
        }
        if (lines.isEmpty()) {
            throw new InputException("Clicks, tone bursts and single bands have no envelope to count.");
        }
        return new Section(
                title,
                "The half-wave rectified sound, low-passed, as a share of the RMS pressure of its stated level. Steady"
                        + " noise lies at 0.4; near silence is below 0.05. Each sound counts once.",
                List.of(),
                List.of(figures, curves),
                List.of(new Plot.Lines(
                        "Distribution",
                        Plot.Axis.linear("Envelope over RMS pressure"),
                        Plot.Axis.linear("Probability density"),
                        lines)));
    }

    private static Histogram count(AnalysisData analysisData, List<RegressorInput> sounds, IirFilter smoothing) {
        var histogram = new Histogram();
        try (Progress.Task task = analysisData.progress().begin("Envelopes", sounds.size())) {
            for (RegressorInput sound : sounds) {
                double pascals = Levels.REFERENCE_PASCALS * Signals.amplitudeRatio(sound.levelDb());
                float[] rectified =
                        analysisData.regressors().get(RegressorKind.HWR, sound).rows()[0];
                for (double value : smoothing.applyZeroPhase(Signals.toDoubles(rectified))) {
                    histogram.add(value / pascals);
                }
                task.advance(1);
            }
        }
        return histogram;
    }
}
