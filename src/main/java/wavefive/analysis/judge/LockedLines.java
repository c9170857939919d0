package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wavefive.analysis.clean.InterferenceLine;
import wavefive.analysis.clean.Mains;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.Vectors;

/**
 * Finds interference that keeps its phase from click to click, and so survives averaging although no single trial
 * showed it. The average of periodic clicks has power only at the harmonics of their rate. A response raises many
 * neighbouring harmonics alike; a line raises one.
 */
final class LockedLines {
    private static final Fft FFT = new Fft(1 << 15);
    private static final double BIN_HZ = (double) Waveform.RATE_HZ / FFT.size();

    /** Above the listener's own response at 40 Hz. */
    private static final double LOWEST_HZ = 45;

    private static final double HIGHEST_HZ = 4800;

    /** The main lobe of a Hann window of 0.8 s, with a margin. */
    private static final double LOBE_HZ = 4;

    private static final double LEAST_REACH_HZ = 15;
    private static final double CLEAR_OVER_NOISE = 12;

    /** In samples to each side of a click's artefact. */
    private static final int ARTEFACT_REACH = 6;

    /** @param isClear whether it is sure enough to be named, and subtracted from the waveform */
    record SpectralPeak(InterferenceLine line, boolean isClear) {}

    private LockedLines() {}

    /** The peaks that the test must not count. A wrong suspicion costs it two of its components, and so little. */
    static List<SpectralPeak> suspects(Estimate estimate, double rateHz, AnalysisSettings settings) {
        double[] powers = powers(withoutArtefacts(estimate.response(), 1000 / rateHz, settings.earphoneDelayMs()));
        double[] noise = powers(estimate.baseline());
        double[] cumulative = noise.clone();
        Arrays.parallelPrefix(cumulative, Double::sum);
        int length = estimate.response().values().length;
        // A Hann window spreads a line over one and a half of its own bins.
        double binsPerLine = 1.5 * FFT.size() / length;
        int lobe = bins(LOBE_HZ);
        int reach = bins(Math.max(LEAST_REACH_HZ, 1.2 * rateHz));
        List<SpectralPeak> peaks = new ArrayList<>();
        for (int k = bins(LOWEST_HZ); k < bins(HIGHEST_HZ); k++) {
            double hertz = k * BIN_HZ;
            // At a high rate the first harmonic may be nearly all of a true response.
            if (powers[k] < highest(powers, k - lobe, k + lobe)
                    || (hertz < 1.5 * rateHz && !Mains.isHarmonicOfEither(hertz))) {
                continue;
            }
            int around = Math.max(2 * reach, k / 4);
            int from = Math.max(bins(LOWEST_HZ / 2), k - around);
            int to = Math.min(noise.length - 1, k + around);
            double perBin = (cumulative[to] - cumulative[from]) / (to - from);
            double overNoise = powers[k] / (perBin * Math.max(1, rateHz / BIN_HZ / binsPerLine));
            double rival = Math.max(highest(powers, k - reach, k - lobe), highest(powers, k + lobe, k + reach));
            boolean hum = Mains.isHarmonic(hertz, settings.mainsHz());
            if (overNoise > (hum ? 3 : 4.5) && powers[k] > (hum ? 2 : 3) * rival) {
                double slope = Math.log(powers[k + 1] / powers[k - 1]) / 2;
                double bend = Math.log(powers[k] * powers[k] / powers[k + 1] / powers[k - 1]);
                var line = new InterferenceLine(
                        (k + (bend > 0 ? slope / bend : 0)) * BIN_HZ, 4 * Math.sqrt(powers[k]) / length);
                // A response with many waves has a ragged spectrum, so only hum is judged by its next neighbours alone.
                int wide = hum ? reach : 2 * reach;
                double further = Math.max(highest(powers, k - wide, k - lobe), highest(powers, k + lobe, k + wide));
                peaks.add(new SpectralPeak(
                        line,
                        overNoise > CLEAR_OVER_NOISE
                                && powers[k] > InterferenceLine.leastOverHarmonics(rateHz) * further));
            }
        }
        return peaks;
    }

    /** A stimulus artefact raises all harmonics, and would hide a weaker line among them. */
    private static Waveform withoutArtefacts(Waveform average, double periodMs, double earphoneDelayMs) {
        double[] x = average.values().clone();
        int reach = (int) Math.min(ARTEFACT_REACH, periodMs * Waveform.SAMPLES_PER_MS / 10);
        double firstMs = -earphoneDelayMs - periodMs * Math.floor((-earphoneDelayMs - average.lagMs(0)) / periodMs);
        for (double ms = firstMs; average.indexAt(ms) + reach < x.length; ms += periodMs) {
            int from = average.indexAt(ms) - reach;
            for (int i = 1; from >= 0 && i < 2 * reach; i++) {
                x[from + i] = x[from] + (x[from + 2 * reach] - x[from]) * i / (2 * reach);
            }
        }
        return new Waveform(average.firstSample(), x);
    }

    /** Less the sinusoid of each frequency that fits all its lags best. */
    static Waveform without(List<InterferenceLine> lines, Waveform waveform) {
        double[] values = waveform.values().clone();
        for (InterferenceLine line : lines) {
            double radians = 2 * Math.PI * line.hertz() / Waveform.RATE_HZ;
            for (double phase : new double[] {0, Math.PI / 2}) {
                double[] wave = new double[values.length];
                Arrays.setAll(wave, i -> Math.cos(radians * i + phase));
                Vectors.add(values, -4 * Vectors.dot(tapered(wave), values) / values.length, wave);
            }
        }
        return new Waveform(waveform.firstSample(), values);
    }

    private static double[] powers(Waveform waveform) {
        double[] spectrum = FFT.forward(tapered(waveform.values()));
        double[] powers = new double[FFT.bins()];
        Arrays.setAll(powers, k -> spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
        return powers;
    }

    private static double[] tapered(double[] x) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> x[i] * (1 - Math.cos(2 * Math.PI * i / x.length)) / 2);
        return y;
    }

    /** Slow drift is no rival. */
    private static double highest(double[] powers, int from, int to) {
        double highest = 0;
        for (int k = Math.max(bins(LEAST_REACH_HZ), from); k <= Math.min(powers.length - 1, to); k++) {
            highest = Math.max(highest, powers[k]);
        }
        return highest;
    }

    private static int bins(double hertz) {
        return (int) Math.round(hertz / BIN_HZ);
    }
}
