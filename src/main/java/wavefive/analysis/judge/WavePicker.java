package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;

/** Finds wave V, and from it waves III and I, among the peaks that stand above the noise. */
final class WavePicker {
    /** Earlier peaks are the stimulus artefact. */
    private static final double EARLIEST_MS = 0.8;
    /** Every search and its surroundings lie within these lags. */
    private static final double FROM_MS = -2;

    private static final double TO_MS = 22;
    private static final int DRAWS = 400;
    private static final double CONFIDENCE = 0.95;
    /** Noise has sharpened the peak that was picked, so the same noise again would move it too little. */
    private static final double NOISE_GAIN = 1.2;
    /** Half a sample, which covers what filters and interpolation do to a latency. */
    private static final double LEAST_MARGIN_MS = 0.05;

    /** A wave is the peak between two lags that falls furthest in the time after it. */
    private record Search(double fromMs, double toMs, double fallMs) {
        Optional<Integer> best(Peaks peaks, IntPredicate allowed) {
            return peaks.between(fromMs, toMs)
                    .filter(allowed)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> peaks.fall(i, fallMs)));
        }
    }

    private final Peaks peaks;
    private final double[] baseline;
    private final double noise;

    /**
     * @param baseline a stretch of over 24 ms with the spectrum of the noise in {@code abr}
     * @param noise the standard deviation of that noise
     */
    WavePicker(Waveform abr, double[] baseline, double noise) {
        this.peaks = new Peaks(abr.between(FROM_MS, TO_MS));
        this.baseline = baseline;
        this.noise = noise;
    }

    /** A picker for the same response upside down. */
    WavePicker inverted() {
        Waveform abr = peaks.waveform();
        double[] values = Arrays.stream(abr.values()).map(value -> -value).toArray();
        return new WavePicker(new Waveform(abr.firstSample(), values), baseline, noise);
    }

    /**
     * How much the best peak looks like wave V, in units of the noise. The trough after a human wave V can be as deep
     * as the wave is high, but the fall into it is steeper than the rise out of it: so height and fall both count.
     */
    double likeness(SearchWindow window) {
        double best = peaks.between(window.fromMs(), window.toMs())
                .mapToDouble(i -> peaks.height(i) + peaks.fall(i, 1.2))
                .max()
                .orElse(0);
        return noise > 0 ? best / noise : 0;
    }

    /** Earliest first; none without a wave V. */
    List<Wave> pick(SearchWindow window) {
        var search = new Search(window.fromMs(), window.toMs(), 2.5);
        List<Wave> waves = new ArrayList<>();
        find(Wave.Name.V, search, i -> peaks.height(i) >= 2 * noise && peaks.fall(i, search.fallMs) >= 4 * noise)
                .ifPresent(five -> {
                    // The earlier waves are named by their distance from wave V, so it must be sure.
                    if (!five.isDoubtful()) {
                        // In adults the I–V interval is about 4 ms and the III–V interval about 2 ms.
                        before(five, Wave.Name.I, 5.4, 3.3).ifPresent(waves::add);
                        before(five, Wave.Name.III, 2.9, 1.4).ifPresent(waves::add);
                    }
                    waves.add(five);
                });
        return List.copyOf(waves);
    }

    private Optional<Wave> before(Wave five, Wave.Name name, double mostMs, double leastMs) {
        double least = Math.max(3.5 * noise, 0.05 * five.amplitude());
        var search = new Search(Math.max(EARLIEST_MS, five.latencyMs() - mostMs), five.latencyMs() - leastMs, 1.2);
        return find(name, search, i -> Math.min(peaks.fall(i, search.fallMs), peaks.fall(i, -search.fallMs)) >= least);
    }

    private Optional<Wave> find(Wave.Name name, Search search, IntPredicate aboveNoise) {
        return search.best(peaks, aboveNoise).map(i -> {
            double ms = peaks.latencyMs(i);
            return new Wave(name, ms, marginMs(search, ms), peaks.fall(i, search.fallMs));
        });
    }

    /** A bootstrap: how far the pick moves, even to another peak, when pieces of the baseline are added. */
    private double marginMs(Search search, double latencyMs) {
        Waveform abr = peaks.waveform();
        int length = abr.values().length;
        double deviation = Math.sqrt(Signals.variance(baseline));
        double gain = deviation > 0 ? NOISE_GAIN * noise / deviation : 0;
        double[] moves = IntStream.range(0, DRAWS)
                .mapToDouble(draw -> {
                    int start = draw * (baseline.length - length) / DRAWS;
                    double signed = draw % 2 == 0 ? gain : -gain;
                    double[] values = new double[length];
                    Arrays.setAll(values, i -> peaks.height(i) + signed * baseline[start + i]);
                    var noisier = new Peaks(new Waveform(abr.firstSample(), values));
                    return search.best(noisier, any -> true)
                            .map(i -> Math.abs(noisier.latencyMs(i) - latencyMs))
                            .orElse(search.toMs - search.fromMs);
                })
                .sorted()
                .toArray();
        return Math.max(LEAST_MARGIN_MS, moves[(int) (CONFIDENCE * DRAWS)]);
    }
}
