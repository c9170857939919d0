package wavefive.analysis.estimate;

import java.util.Arrays;
import wavefive.analysis.clean.Epoch;
import wavefive.dsp.Fft;
import wavefive.dsp.Vectors;

/**
 * The least-squares response that is confined to the lags around an epoch's sound. Dividing spectra fits as many lags
 * as the trial is long, and with few different sounds that multiplies the noise. The quotient is the start here, and
 * preconditioned conjugate gradients take that excess off. Every step leaves a noise-free response as it is.
 */
final class LagFit {
    private static final int LAGS = Epoch.LEAD + Epoch.TAIL;
    private static final int STEPS = 6;
    /** Holds a convolution of two sets of lags without wrapping. Factors of two are the quickest to transform. */
    private static final Fft SHORT = new Fft(1024 * Fft.fastSize(2 * LAGS / 1024 + 1));

    private LagFit() {}

    /** The lags of an {@link Estimate}. */
    static double[] solve(CrossSpectrum sums, Fft fft) {
        double[] power = sums.guardedPower();
        double[] quotient = new double[2 * fft.bins()];
        sums.addQuotient(1, power, quotient);
        // A short trial has hardly more lags than those wanted.
        if (fft.size() < 3 * LAGS) {
            return CrossSpectrum.lags(fft, quotient);
        }
        double[] response = confined(fft.inverse(quotient));
        double[] gram = gram(sums.power(), fft);
        double[] inverse = smoothInverse(power);
        double[] residual = confined(fft.inverse(sums.cross()));
        Vectors.add(residual, -1, filtered(response, gram));
        double[] direction = new double[LAGS];
        double previous = 1;
        for (int step = 0; step < STEPS; step++) {
            double[] next = filtered(residual, inverse);
            double size = Vectors.dot(residual, next);
            Vectors.add(next, size / previous, direction);
            direction = next;
            double[] change = filtered(direction, gram);
            double curvature = Vectors.dot(direction, change);
            if (!(size > 0 && curvature > 0)) {
                break;
            }
            Vectors.add(response, size / curvature, direction);
            Vectors.add(residual, -size / curvature, change);
            previous = size;
        }
        int first = Epoch.LEAD + Estimate.FIRST_LAG;
        return Arrays.copyOfRange(response, first, first + Estimate.LAGS);
    }

    private static double[] confined(double[] circular) {
        double[] lags = new double[LAGS];
        Arrays.setAll(lags, i -> circular[Math.floorMod(i - Epoch.LEAD, circular.length)]);
        return lags;
    }

    /** The gains, bin by bin of the short transform, that convolve with the regressor's autocorrelation. */
    private static double[] gram(double[] power, Fft fft) {
        double[] spectrum = new double[2 * power.length];
        for (int k = 0; k < power.length; k++) {
            spectrum[2 * k] = power[k];
        }
        double[] autocorrelation = fft.inverse(spectrum);
        double[] near = new double[SHORT.size()];
        for (int lag = 1 - LAGS; lag < LAGS; lag++) {
            near[Math.floorMod(lag, near.length)] = autocorrelation[Math.abs(lag)];
        }
        double[] transformed = SHORT.forward(near);
        double[] gains = new double[SHORT.bins()];
        Arrays.setAll(gains, k -> transformed[2 * k]);
        return gains;
    }

    /** One over the mean power within 1 Hz of each bin of the short transform. */
    private static double[] smoothInverse(double[] power) {
        double ratio = (power.length - 1.0) / (SHORT.bins() - 1);
        double[] gains = new double[SHORT.bins()];
        for (int k = 0; k < gains.length; k++) {
            int from = (int) Math.max(0, (k - 2) * ratio);
            int to = (int) Math.min(power.length, (k + 2) * ratio + 1);
            double sum = 0;
            for (int bin = from; bin < to; bin++) {
                sum += power[bin];
            }
            gains[k] = (to - from) / sum;
        }
        return gains;
    }

    private static double[] filtered(double[] lags, double[] gains) {
        double[] spectrum = SHORT.forward(lags);
        for (int i = 0; i < spectrum.length; i++) {
            spectrum[i] *= gains[i / 2];
        }
        return Arrays.copyOf(SHORT.inverse(spectrum), LAGS);
    }
}
