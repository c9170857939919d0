package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;

/** Finds wave V, and from it waves III and I, among the peaks that stand above the noise. */
final class WavePicker {
    /** Earlier peaks are the stimulus artefact. */
    private static final double EARLIEST_MS = 0.8;
    /** Every search and its surroundings lie within these lags, and so many more than wave V's window. */
    private static final double FROM_MS = -2;

    private static final double AFTER_MS = 5;
    private static final int DRAWS = 400;
    private static final double CONFIDENCE = 0.95;
    /** Noise has sharpened the peak that was picked, so the same noise again would move it too little. */
    private static final double NOISE_GAIN = 1.2;
    /** Half a sample, which covers what filters and interpolation do to a latency. */
    private static final double LEAST_MARGIN_MS = 0.05;

    /** A wave V this many standard deviations from where its neighbours put it is some other wave. */
    private static final double MOST_DEVIATIONS = 4;

    /** A wave is the peak between two lags that has the best score. */
    private record PeakSearch(double fromMs, double toMs, double fallMs, ToDoubleBiFunction<Peaks, Integer> score) {
        Optional<Integer> best(Peaks peaks, IntPredicate allowed) {
            return peaks.between(fromMs, toMs)
                    .filter(allowed)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> score.applyAsDouble(peaks, i)));
        }
    }

    private final Species species;
    private final ResponseWindow window;

    private final Peaks peaks;
    private final double[] baseline;
    private final double noise;

    /**
     * @param baseline a stretch, longer than the window, with the spectrum of the noise in {@code abr}
     * @param noise the standard deviation of that noise
     */
    WavePicker(Waveform abr, double[] baseline, double noise, Species species, ResponseWindow window) {
        this.species = species;
        this.window = window;
        this.peaks =
                new Peaks(abr.between(FROM_MS, window.waveV().toMs() + AFTER_MS), species == Species.MOUSE ? 3 : 5);
        this.baseline = baseline;
        this.noise = noise;
    }

    /** A picker for the same response upside down. */
    WavePicker inverted() {
        Waveform abr = peaks.waveform();
        double[] values = Arrays.stream(abr.values()).map(value -> -value).toArray();
        return new WavePicker(new Waveform(abr.firstSample(), values), baseline, noise, species, window);
    }

    /** A picker that expects wave V where a neighbour in a level series puts it. */
    WavePicker expecting(double latencyMs, double withinMs) {
        return new WavePicker(peaks.waveform(), baseline, noise, species, window.expecting(latencyMs, withinMs));
    }

    /**
     * How much the best peak looks like wave V, in units of the noise. The trough after a human wave V can be as deep
     * as the wave is high, but the fall into it is steeper than the rise out of it: so height and fall both count.
     */
    double likeness() {
        double best = peaks.between(window.waveV().fromMs(), window.waveV().toMs())
                .mapToDouble(i -> peaks.height(i) + peaks.fall(i, 1.2))
                .max()
                .orElse(0);
        return noise > 0 ? best / noise : 0;
    }

    /** Earliest first; none without a wave V. */
    List<Wave> pick() {
        double reachMs = MOST_DEVIATIONS * window.spreadMs();
        var search = new PeakSearch(
                Math.max(window.waveV().fromMs(), window.expectedMs() - reachMs),
                Math.min(window.waveV().toMs(), window.expectedMs() + reachMs),
                window.fallMs(),
                this::scoreOfFive);
        List<Wave> waves = new ArrayList<>();
        find(Wave.Name.V, search, i -> peaks.height(i) >= 2 * noise && peaks.fall(i, search.fallMs) >= 4 * noise)
                .ifPresent(five -> {
                    // The earlier waves are named by their distance from wave V, so it must be sure.
                    if (!five.isDoubtful()) {
                        waves.addAll(species == Species.MOUSE ? earlierInMouse(five) : earlierInHuman(five));
                    }
                    waves.add(five);
                });
        return List.copyOf(waves);
    }

    /** Wave V is high and falls far, and the further a peak is from the expected latency, the more so it must be. */
    private double scoreOfFive(Peaks among, int peak) {
        double deviations = (among.waveform().lagMs(peak) - window.expectedMs()) / window.spreadMs();
        // Heavy tails, since a hearing loss or a wrong level moves the wave far.
        return (among.height(peak) + among.fall(peak, window.fallMs())) / (1 + deviations * deviations / 2);
    }

    /** In adults the I–V interval is about 4 ms and the III–V interval about 2 ms. */
    private List<Wave> earlierInHuman(Wave five) {
        return Stream.of(before(five, Wave.Name.I, 5.4, 3.3), before(five, Wave.Name.III, 2.9, 1.4))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Wave> before(Wave five, Wave.Name name, double mostMs, double leastMs) {
        double fallMs = 1.2;
        var search = new PeakSearch(
                Math.max(EARLIEST_MS, five.latencyMs() - mostMs),
                five.latencyMs() - leastMs,
                fallMs,
                (among, i) -> among.fall(i, fallMs));
        return find(name, search, i -> standsOut(i, fallMs, five));
    }

    /**
     * A mouse's waves are under 1 ms apart, and wave II is often the largest. So wave I is named only where wave II follows it,
     * and wave III not at all.
     */
    private List<Wave> earlierInMouse(Wave five) {
        double fallMs = 0.5;
        return peaks.between(Math.max(EARLIEST_MS, five.latencyMs() - 4.6), five.latencyMs() - 3.2)
                .filter(i -> standsOut(i, fallMs, five))
                .mapToDouble(peaks::latencyMs)
                .filter(ms -> peaks.between(ms + 0.5, ms + 1).anyMatch(second -> standsOut(second, fallMs, five)))
                .limit(1)
                .mapToObj(ms -> find(
                        Wave.Name.I,
                        new PeakSearch(ms - 0.3, ms + 0.3, fallMs, (among, i) -> among.fall(i, fallMs)),
                        any -> true))
                .flatMap(Optional::stream)
                .toList();
    }

    private boolean standsOut(int peak, double withinMs, Wave five) {
        return Math.min(peaks.fall(peak, withinMs), peaks.fall(peak, -withinMs))
                >= Math.max(3.5 * noise, 0.05 * five.amplitude());
    }

    private Optional<Wave> find(Wave.Name name, PeakSearch search, IntPredicate aboveNoise) {
        return search.best(peaks, aboveNoise).map(i -> {
            double ms = peaks.latencyMs(i);
            return new Wave(name, ms, marginMs(search, ms), peaks.fall(i, search.fallMs));
        });
    }

    /** A bootstrap: how far the pick moves, even to another peak, when pieces of the baseline are added. */
    private double marginMs(PeakSearch search, double latencyMs) {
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
                    var noisier = new Peaks(new Waveform(abr.firstSample(), values), peaks.nearSamples());
                    return search.best(noisier, any -> true)
                            .map(i -> Math.abs(noisier.latencyMs(i) - latencyMs))
                            .orElse(search.toMs - search.fromMs);
                })
                .sorted()
                .toArray();
        return Math.max(LEAST_MARGIN_MS, moves[(int) (CONFIDENCE * DRAWS)]);
    }
}
