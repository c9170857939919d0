package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;

/** Finds wave V, and from it waves III and I, among the peaks that stand above the noise. */
final class WavePicker {
    /** Earlier peaks are the stimulus artefact. */
    private static final double EARLIEST_MS = 0.8;

    private static final int FIT_SAMPLES = 3;

    private final Waveform abr;
    private final double[] values;
    private final double noise;

    /** @param noise its standard deviation in {@code abr} */
    WavePicker(Waveform abr, double noise) {
        this.abr = abr;
        this.values = abr.values();
        this.noise = noise;
    }

    /** Earliest first; none without a wave V. */
    List<Wave> pick(SearchWindow window) {
        Optional<Wave> five = peaks(window.fromMs(), window.toMs())
                .filter(i -> values[i] >= 2 * noise && fall(i, 2.5) >= 4 * noise)
                .mapToObj(i -> new Wave(Wave.Name.V, latencyMs(i), fall(i, 2.5)))
                .max(Comparator.comparingDouble(Wave::amplitude));
        List<Wave> waves = new ArrayList<>();
        five.ifPresent(v -> {
            // In adults the I–V interval is about 4 ms and the III–V interval about 2 ms.
            before(v, Wave.Name.I, 5.4, 3.3).ifPresent(waves::add);
            before(v, Wave.Name.III, 2.9, 1.4).ifPresent(waves::add);
            waves.add(v);
        });
        return List.copyOf(waves);
    }

    private Optional<Wave> before(Wave five, Wave.Name name, double mostMs, double leastMs) {
        double least = Math.max(3.5 * noise, 0.05 * five.amplitude());
        return peaks(Math.max(EARLIEST_MS, five.latencyMs() - mostMs), five.latencyMs() - leastMs)
                .filter(i -> Math.min(fall(i, 1.2), fall(i, -1.2)) >= least)
                .mapToObj(i -> new Wave(name, latencyMs(i), fall(i, 1.2)))
                .max(Comparator.comparingDouble(Wave::amplitude));
    }

    /** Samples that are the highest within 0.5 ms, so that a ripple on a wave's flank is no peak. */
    private IntStream peaks(double fromMs, double toMs) {
        return IntStream.rangeClosed(abr.indexAt(fromMs), abr.indexAt(toMs))
                .filter(i -> IntStream.rangeClosed(i - 5, i + 5).allMatch(j -> values[j] <= values[i]));
    }

    /** How far the waveform drops within a time after a peak (or before it, if negative), until it passes the peak. */
    private double fall(int peak, double withinMs) {
        int step = withinMs > 0 ? 1 : -1;
        double trough = values[peak];
        for (int k = 1;
                k <= Math.abs(withinMs) * Waveform.SAMPLES_PER_MS && values[peak + k * step] <= values[peak];
                k++) {
            trough = Math.min(trough, values[peak + k * step]);
        }
        return values[peak] - trough;
    }

    /** The top of a least-squares parabola, which noise moves less than it does the highest sample. */
    private double latencyMs(int peak) {
        double meanSquare = FIT_SAMPLES * (FIT_SAMPLES + 1) / 3.0;
        double slope = 0;
        double bend = 0;
        double bendNorm = 0;
        for (int k = -FIT_SAMPLES; k <= FIT_SAMPLES; k++) {
            slope += k * values[peak + k] / (meanSquare * (2 * FIT_SAMPLES + 1));
            bend += (k * k - meanSquare) * values[peak + k];
            bendNorm += Math.pow(k * k - meanSquare, 2);
        }
        double offset = bend < 0 ? Math.max(-2, Math.min(2, -slope * bendNorm / (2 * bend))) : 0;
        return abr.lagMs(peak) + offset / Waveform.SAMPLES_PER_MS;
    }
}
