package wavefive.analysis.decoder;

import java.math.BigDecimal;
import java.util.Arrays;
import wavefive.dsp.Fft;

/** Three octaves: a moving average as long as the model's window sets the lower edge, and 19 splines the upper. */
record DecoderBand(double lowHz) {
    /** One is dropped at each end, where the moving average is incomplete. */
    static final int LEAST_WINDOWS = 10;

    double highHz() {
        return 8 * lowHz;
    }

    double windowSeconds() {
        return 1 / lowHz;
    }

    /** Twice the rate of the splines' knots. */
    double rateHz() {
        return 32 * lowHz;
    }

    int windowSamples(double rateHz) {
        return (int) Math.round(rateHz / lowHz);
    }

    String label() {
        return plain(lowHz) + "–" + plain(highHz()) + " Hz";
    }

    /** Less its moving average and its mean, without its ends, and cut to a length that transforms quickly. */
    double[] filtered(float[] x, double rateHz) {
        int window = windowSamples(rateHz);
        int length = x.length - 2 * window;
        while (Fft.fastSize(length) != length) {
            length--;
        }
        double[] sums = new double[x.length + 1];
        for (int i = 0; i < x.length; i++) {
            sums[i + 1] = sums[i] + x[i];
        }
        double[] y = new double[length];
        Arrays.setAll(y, i -> {
            int from = window + i - window / 2;
            return x[window + i] - (sums[from + window] - sums[from]) / window;
        });
        double mean = Arrays.stream(y).average().orElseThrow();
        Arrays.setAll(y, i -> y[i] - mean);
        return y;
    }

    private static String plain(double hertz) {
        return BigDecimal.valueOf(hertz).stripTrailingZeros().toPlainString();
    }
}
