package wavefive.analysis.threshold;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Waveform;

/**
 * What a response is expected to look like, before its level series is seen.
 *
 * @param shape from peak to trough 1, with its peak at lag 0
 * @param band in which it is sought, where it stands best against the noise of EEG
 * @param usualMicrovolts its size 40 dB above the level at which it vanishes
 * @param sizeSpread the standard deviation of the logarithm of that size
 * @param latencyMs the usual latency of its peak, by the level in the series' own unit
 * @param spreadMs how far one listener's latencies may all be off, as a standard deviation
 */
public record WaveModel(
        Waveform shape,
        FilterBand band,
        double usualMicrovolts,
        double sizeSpread,
        DoubleUnaryOperator latencyMs,
        double spreadMs) {
    private static final double REACH_MS = 30;

    /** Clicks after Elberling, Callø and Don (2010), pips after Silva and Epstein (2010), and two thirds of that at 500 Hz. */
    private static final double CLICK_MICROVOLTS = 0.35;

    private static final double PIP_MICROVOLTS = 0.2;
    private static final double LOW_PIP_MICROVOLTS = 0.14;
    private static final double BOTH_EARS = 1.7;

    /** A wave V and the trough after it, both wider in lower bands: one of the usual width, and one as broad as a smeared response. */
    public static List<WaveModel> human(Traits traits) {
        return List.of(human(traits, 1), human(traits, 2));
    }

    private static WaveModel human(Traits traits, double breadth) {
        Double hertz = traits.facet().bandHz();
        double slowing = breadth * (hertz == null ? 1 : Math.pow(Math.min(1, hertz / 4000), -0.3));
        double width = 0.55 * slowing;
        int reach = (int) (REACH_MS * Waveform.SAMPLES_PER_MS);
        double[] shape = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> i / Waveform.SAMPLES_PER_MS / width)
                .map(x -> Math.exp(-x * x / 2) - 0.6 * Math.exp(-Math.pow((x - 3) / 1.6, 2) / 2))
                .toArray();
        double size = hertz == null ? CLICK_MICROVOLTS : hertz < 750 ? LOW_PIP_MICROVOLTS : PIP_MICROVOLTS;
        return new WaveModel(
                ofUnitSize(new Waveform(-reach, shape)),
                new FilterBand(100 / slowing, 1200 / slowing),
                traits.facet().ear() == null ? BOTH_EARS * size : size,
                0.4,
                latencies(Species.HUMAN, traits),
                1.2);
    }

    /** For a species without norms: the shape of its own response at the highest level, which should be clear. */
    static WaveModel like(LevelTrace loudest, Species species, Traits traits) {
        DoubleUnaryOperator latencyMs = latencies(species, traits);
        LagWindow window = ResponseWindow.usual(species, traits).tested();
        Waveform own = loudest.wave().between(window.fromMs(), window.toMs());
        int reach = (int) (REACH_MS * Waveform.SAMPLES_PER_MS);
        double[] shape = new double[2 * reach + 1];
        System.arraycopy(
                own.values(),
                0,
                shape,
                reach - own.indexAt(latencyMs.applyAsDouble(loudest.levelDb())),
                own.values().length);
        return new WaveModel(
                ofUnitSize(new Waveform(-reach, shape)), loudest.filter(), size(own) / 2, 0.8, latencyMs, 0.5);
    }

    private static DoubleUnaryOperator latencies(Species species, Traits traits) {
        return levelDb -> ResponseWindow.usual(
                        species, new Traits(traits.facet(), levelDb, traits.levelUnit(), traits.zeroDb()))
                .expectedMs();
    }

    private static double size(Waveform wave) {
        DoubleSummaryStatistics range = Arrays.stream(wave.values()).summaryStatistics();
        return Math.max(Double.MIN_NORMAL, range.getMax() - range.getMin());
    }

    private static Waveform ofUnitSize(Waveform wave) {
        double size = size(wave);
        return new Waveform(
                wave.firstSample(),
                Arrays.stream(wave.values()).map(value -> value / size).toArray());
    }
}
