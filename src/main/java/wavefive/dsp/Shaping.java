package wavefive.dsp;

import java.util.function.DoubleUnaryOperator;

/** Filters that are given by their gain and phase at each frequency. None delays the signal as a whole. */
public final class Shaping {
    private Shaping() {}

    /**
     * A signal as long as the given one.
     *
     * @param reach the samples to each side beyond which the filter's impulse response has died away
     * @param gain by frequency in hertz
     * @param radians likewise
     */
    public static float[] apply(
            float[] x, int rateHz, int reach, DoubleUnaryOperator gain, DoubleUnaryOperator radians) {
        var fft = new Fft(Fft.fastSize(Math.min(x.length, 16 * reach) + 2 * reach));
        double[] response = response(fft, rateHz, gain, radians);
        int hop = fft.size() - 2 * reach;
        float[] y = new float[x.length];
        for (int start = 0; start < x.length; start += hop) {
            double[] block = new double[fft.size()];
            for (int i = start; i < Math.min(x.length, start + hop); i++) {
                block[reach + i - start] = x[i];
            }
            double[] spectrum = fft.forward(block);
            Spectra.multiply(spectrum, response);
            double[] filtered = fft.inverse(spectrum);
            for (int i = Math.max(0, start - reach); i < Math.min(x.length, start + hop + reach); i++) {
                y[i] += (float) filtered[reach + i - start];
            }
        }
        return y;
    }

    /** Laid out as {@link Fft} does. */
    public static double[] response(Fft fft, int rateHz, DoubleUnaryOperator gain, DoubleUnaryOperator radians) {
        double[] response = new double[2 * fft.bins()];
        for (int bin = 0; bin < fft.bins(); bin++) {
            double hertz = (double) bin * rateHz / fft.size();
            double size = gain.applyAsDouble(hertz);
            double angle = radians.applyAsDouble(hertz);
            response[2 * bin] = size * StrictMath.cos(angle);
            response[2 * bin + 1] = bin == 0 || bin == fft.bins() - 1 ? 0 : size * StrictMath.sin(angle);
        }
        return response;
    }
}
