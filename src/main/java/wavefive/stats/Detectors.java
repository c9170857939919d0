package wavefive.stats;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;

/** Tests for a sinusoid, from its Fourier coefficient in each of many independent epochs. */
public final class Detectors {
    private Detectors() {}

    public static Complex mean(List<Complex> coefficients) {
        return coefficients.stream().reduce(Complex.ZERO, Complex::add).divide(coefficients.size());
    }

    /** Hotelling's T² of the real and imaginary parts. It needs three epochs. */
    public static double hotelling(List<Complex> coefficients) {
        Complex mean = mean(coefficients);
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (Complex coefficient : coefficients) {
            Complex apart = coefficient.subtract(mean);
            xx += apart.getReal() * apart.getReal();
            yy += apart.getImaginary() * apart.getImaginary();
            xy += apart.getReal() * apart.getImaginary();
        }
        double x = mean.getReal();
        double y = mean.getImaginary();
        double m = coefficients.size();
        double form = yy * x * x - 2 * xy * x * y + xx * y * y;
        // Without any noise, a mean that is not zero is certain.
        return xx * yy - xy * xy > 0
                ? m * (m - 1) * form / (xx * yy - xy * xy)
                : mean.norm() > 0 && xx + yy == 0 ? Double.POSITIVE_INFINITY : 0;
    }

    /** The chance of so large a T² in noise. */
    public static double hotellingP(List<Complex> coefficients) {
        double m = coefficients.size();
        return m < 3 ? 1 : Math.pow(1 + hotelling(coefficients) / (m - 1), -(m - 2) / 2);
    }

    /** From 0 to 1: how alike the phases are, whatever the sizes. */
    public static double phaseLocking(List<Complex> coefficients) {
        return mean(coefficients.stream()
                        .map(one -> one.norm() == 0 ? one : one.divide(one.norm()))
                        .toList())
                .norm();
    }

    /** The RMS size of the mean's error. */
    public static double standardError(List<Complex> coefficients) {
        Complex mean = mean(coefficients);
        double m = coefficients.size();
        return Math.sqrt(coefficients.stream()
                        .mapToDouble(one -> Math.pow(one.subtract(mean).norm(), 2))
                        .sum()
                / (m * (m - 1)));
    }

    /** The chance in noise that one bin has so many times the mean power of its neighbours. */
    public static double powerRatioP(double ratio, int neighbours) {
        return Math.pow(1 + ratio / neighbours, -neighbours);
    }

    /** Fisher's combination of independent chances. */
    public static double combined(List<Double> ps) {
        double sum = ps.stream()
                .mapToDouble(p -> -Math.log(Math.max(p, Double.MIN_NORMAL)))
                .sum();
        return ps.isEmpty() ? 1 : Gamma.regularizedGammaQ(ps.size(), sum);
    }
}
