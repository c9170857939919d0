package wavefive.testing;

import java.util.Arrays;
import java.util.Random;
import wavefive.dsp.Signals;

/** Simple sounds for tests, and measures of them. */
public final class TestSignals {
    private TestSignals() {}

    /** With a peak of 1. */
    public static float[] sine(double hertz, double seconds, double rateHz) {
        float[] x = new float[(int) Math.round(seconds * rateHz)];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) Math.sin(2 * Math.PI * hertz * i / rateHz);
        }
        return x;
    }

    /** White and Gaussian, with an RMS of 0.1. */
    public static float[] noise(int samples, long seed) {
        var random = new Random(seed);
        float[] x = new float[samples];
        for (int i = 0; i < samples; i++) {
            x[i] = (float) (0.1 * random.nextGaussian());
        }
        return x;
    }

    public static double levelDb(float[] x, int from, int to) {
        return Signals.decibels(Signals.rms(Arrays.copyOfRange(x, from, to)));
    }

    public static double largestDifference(float[] x, float[] y) {
        if (x.length != y.length) {
            throw new AssertionError("The lengths differ: " + x.length + " and " + y.length);
        }
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, Math.abs(x[i] - y[i]));
        }
        return largest;
    }
}
