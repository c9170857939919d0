package wavefive.analysis.estimate;

import wavefive.analysis.result.Waveform;

/**
 * Butterworth's third-order low-pass and high-pass at 30 Hz. They have the same poles, so one recursion serves both.
 * Of odd order, the two bands are in quadrature, so no pair of gains cancels a frequency.
 */
final class Crossover {
    /** The bilinear transform's warped cut-off, and the coefficients of the denominator. */
    private static final double K = Math.tan(Math.PI * 30 / Waveform.RATE_HZ);

    private static final double A0 = 1 + 2 * K + 2 * K * K + K * K * K;
    private static final double A1 = (-3 - 2 * K + 2 * K * K + 3 * K * K * K) / A0;
    private static final double A2 = (3 - 2 * K - 2 * K * K + 3 * K * K * K) / A0;
    private static final double A3 = (-1 + 2 * K - 2 * K * K + K * K * K) / A0;
    /** Keeps the states from turning subnormal, and slow, in silence. */
    private static final double FLOOR = 1e-200;

    private Crossover() {}

    /** The slow band times one gain, plus the fast band times another and a gain for each sample. */
    static double[] mix(double[] x, double slowGain, double fastScale, double[] fastGains) {
        double[] y = new double[x.length];
        double slow = slowGain * K * K * K / A0;
        double fast = fastScale / A0;
        double w1 = 0;
        double w2 = 0;
        double w3 = 0;
        for (int i = 0; i < x.length; i++) {
            double w = x[i] + FLOOR - A3 * w3 - A2 * w2 - A1 * w1;
            y[i] = slow * (w + w3 + 3 * (w1 + w2)) + fast * fastGains[i] * (w - w3 - 3 * (w1 - w2));
            w3 = w2;
            w2 = w1;
            w1 = w;
        }
        return y;
    }
}
