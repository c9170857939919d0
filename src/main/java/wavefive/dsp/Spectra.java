package wavefive.dsp;

/** Arithmetic on spectra of one length, laid out as {@link Fft} gives them. */
public final class Spectra {
    private Spectra() {}

    /** In place. It convolves the two signals. */
    public static void multiply(double[] spectrum, double[] factor) {
        for (int k = 0; k < spectrum.length; k += 2) {
            double real = spectrum[k] * factor[k] - spectrum[k + 1] * factor[k + 1];
            spectrum[k + 1] = spectrum[k] * factor[k + 1] + spectrum[k + 1] * factor[k];
            spectrum[k] = real;
        }
    }

    /** Adds the conjugate of x times y to the sum, in place. It correlates the two signals. */
    public static void addCross(double[] x, double[] y, double[] sum) {
        for (int k = 0; k < sum.length; k += 2) {
            sum[k] += x[k] * y[k] + x[k + 1] * y[k + 1];
            sum[k + 1] += x[k] * y[k + 1] - x[k + 1] * y[k];
        }
    }
}
