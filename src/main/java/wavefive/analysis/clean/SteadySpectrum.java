package wavefive.analysis.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;

/**
 * The geometric mean of the power spectra of some pieces of a signal. A line must be in all pieces to stand out in it,
 * and a burst of noise in one piece raises no peak.
 */
final class SteadySpectrum {
    /** 1.6 s, for bins of 0.6 Hz. */
    private static final int PIECE = 1 << 14;

    private static final int MOST_PIECES = 8;
    private static final double BIN_HZ = (double) Waveform.RATE_HZ / PIECE;
    private static final Fft FFT = new Fft(PIECE);

    /** The floor is the mean of the logarithms within 20 Hz. */
    private static final int FLOOR_BINS = 32;

    /** A Hann window's main lobe, with room for a line that wanders. */
    private static final double LOBE_HZ = 4;

    /** The arithmetic mean of noise power over its geometric mean: e to Euler's constant. */
    private static final double MEAN_OVER_GEOMETRIC = 1.781;

    private static final double[] HANN = hann(PIECE);

    private final double[] logPowers = new double[PIECE / 2];
    private final double[] cumulative = new double[PIECE / 2 + 1];
    private final int pieces;
    private final int length;

    SteadySpectrum(int samples, IntToDoubleFunction signal) {
        length = Math.min(PIECE, samples);
        pieces = Math.min(MOST_PIECES, samples / length);
        double[] window = length == PIECE ? HANN : hann(length);
        double[] products = new double[logPowers.length];
        Arrays.fill(products, 1);
        double[] piece = new double[length];
        for (int p = 0; p < pieces; p++) {
            int from = (int) ((2L * p + 1) * samples / (2L * pieces)) - length / 2;
            Arrays.setAll(piece, i -> window[i] * signal.applyAsDouble(from + i));
            double[] spectrum = FFT.forward(piece);
            for (int k = 0; k < products.length; k++) {
                // The least keeps a silent piece from wiping out the others.
                products[k] *= spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1] + 1e-12;
            }
        }
        for (int k = 0; k < products.length; k++) {
            logPowers[k] = Math.log(products[k]) / pieces;
            cumulative[k + 1] = cumulative[k] + logPowers[k];
        }
    }

    private static double[] hann(int length) {
        double[] window = new double[length];
        Arrays.setAll(window, i -> (1 - Math.cos(2 * Math.PI * i / length)) / 2);
        return window;
    }

    /** The peaks that noise alone gives in about one of 100,000 signals. */
    List<InterferenceLine> peaks() {
        double least = Math.log(MEAN_OVER_GEOMETRIC * (1.3 + 28.0 / pieces));
        int lobe = bins(LOBE_HZ);
        List<InterferenceLine> peaks = new ArrayList<>();
        for (int k = FLOOR_BINS + lobe; k < logPowers.length - FLOOR_BINS; k++) {
            if (logPowers[k] - logFloor(k) > least && logPowers[k] >= highest(k - lobe, k + lobe)) {
                double slope = (logPowers[k + 1] - logPowers[k - 1]) / 2;
                double bend = 2 * logPowers[k] - logPowers[k + 1] - logPowers[k - 1];
                double offset = bend > 0 ? slope / bend : 0;
                double amplitude = 4 * Math.exp((logPowers[k] + slope * offset / 2) / 2) / length;
                peaks.add(new InterferenceLine((k + offset) * BIN_HZ, amplitude));
            }
        }
        return peaks;
    }

    /** The power at a frequency over the mean power around it. */
    double overFloor(double hertz) {
        int k = bins(hertz);
        return Math.exp(highest(k - 1, k + 1) - logFloor(k)) / MEAN_OVER_GEOMETRIC;
    }

    /** The power at a frequency over that of the highest other peak within a reach above it, or below if negative. */
    double overNeighbours(double hertz, double reachHz) {
        int k = bins(hertz);
        int near = k + bins(Math.copySign(LOBE_HZ, reachHz));
        int far = k + bins(reachHz);
        return Math.exp(highest(k - 1, k + 1) - highest(Math.min(near, far), Math.max(near, far)));
    }

    private double logFloor(int bin) {
        return (cumulative[bin + FLOOR_BINS + 1] - cumulative[bin - FLOOR_BINS]) / (2 * FLOOR_BINS + 1);
    }

    /** Below the floor's reach there is only slow drift, which rivals no line. */
    private double highest(int from, int to) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = Math.max(FLOOR_BINS, from); k <= Math.min(logPowers.length - 1, to); k++) {
            highest = Math.max(highest, logPowers[k]);
        }
        return highest;
    }

    private static int bins(double hertz) {
        return (int) Math.round(hertz / BIN_HZ);
    }
}
