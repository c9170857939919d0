package wavefive.dsp;

import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** Fourier coefficients of a stretch under a Hann window, scaled so that a sine's has its amplitude. */
public final class Taper {
    private final double[] weights;
    private final double rateHz;

    public Taper(int samples, double rateHz) {
        this.rateHz = rateHz;
        weights = new double[samples];
        Arrays.setAll(weights, i -> 2 * (1 - Math.cos(2 * Math.PI * (i + 0.5) / samples)) / samples);
    }

    /** The stretch that begins at {@code from}, under the window. */
    public double[] apply(double[] x, int from) {
        double[] tapered = new double[weights.length];
        Arrays.setAll(tapered, i -> weights[i] * x[from + i]);
        return tapered;
    }

    /** At any frequency, by Goertzel's recurrence. The phase is that of a cosine at sample 0 of the whole signal. */
    public Complex coefficient(double[] tapered, int from, double hertz) {
        double radians = 2 * Math.PI * hertz / rateHz;
        double twiceCosine = 2 * Math.cos(radians);
        double last = 0;
        double before = 0;
        for (double sample : tapered) {
            double next = sample + twiceCosine * last - before;
            before = last;
            last = next;
        }
        double back = -radians * (from + tapered.length - 1);
        return new Complex(last - before * Math.cos(radians), before * Math.sin(radians))
                .multiply(new Complex(Math.cos(back), Math.sin(back)));
    }

    /** The amplitude at each of these frequencies. */
    public double[] amplitudes(double[] x, int from, double[] hertz) {
        double[] tapered = apply(x, from);
        return Arrays.stream(hertz)
                .map(one -> coefficient(tapered, from, one).norm())
                .toArray();
    }
}
