package wavefive.dsp;

/** Small measures and conversions of sample arrays. None changes its argument. */
public final class Signals {
    private Signals() {}

    public static double mean(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum / x.length;
    }

    /** About the mean, with divisor n. */
    public static double variance(double[] x) {
        double mean = mean(x);
        double sum = 0;
        for (double value : x) {
            sum += (value - mean) * (value - mean);
        }
        return sum / x.length;
    }

    public static double rms(float[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value * value;
        }
        return Math.sqrt(sum / x.length);
    }

    /** The largest magnitude; NaN if any sample is. */
    public static double peak(float[] x) {
        float peak = 0;
        for (float value : x) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }

    /** Pearson's r of two arrays of one length; NaN if either is constant. */
    public static double correlation(double[] x, double[] y) {
        double meanX = mean(x);
        double meanY = mean(y);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - meanX) * (y[i] - meanY);
        }
        return sum / x.length / Math.sqrt(variance(x) * variance(y));
    }

    public static double decibels(double amplitudeRatio) {
        return 20 * Math.log10(amplitudeRatio);
    }

    public static double amplitudeRatio(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    public static float[] scaled(float[] x, double gain) {
        float[] y = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            y[i] = (float) (x[i] * gain);
        }
        return y;
    }

    public static double[] toDoubles(float[] x) {
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            y[i] = x[i];
        }
        return y;
    }

    public static float[] toFloats(double[] x) {
        float[] y = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            y[i] = (float) x[i];
        }
        return y;
    }
}
