package wavefive.stimulus.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Fft;
import wavefive.dsp.Shaping;
import wavefive.dsp.Signals;

/** The expected values follow from the CE model's constants (Elberling and Don 2010). */
class ChirpsTest {
    private static final int RATE_HZ = 48_000;

    @ParameterizedTest
    @CsvSource({"500, 6.139", "1000, 4.539", "2000, 3.356", "4000, 2.482", "8000, 1.835"})
    void eachFrequencyLeavesItsDelayEarly(double hertz, double delayMs) {
        assertThat(1000 * Chirps.delaySeconds(hertz)).isCloseTo(delayMs, within(0.001));
        // Cutting the faint tails moves the weak low frequencies a little.
        Burst chirp = Chirps.of(null, RATE_HZ);
        assertThat(groupDelayMs(chirp.samples(), hertz) - chirp.zeroFrame() / 48.0)
                .isCloseTo(2.482 - delayMs, within(0.08));

        float[] peak = new float[RATE_HZ / 2];
        peak[RATE_HZ / 4] = 1;
        assertThat(groupDelayMs(Chirps.disperse(peak, RATE_HZ), hertz) - 250).isCloseTo(2.482 - delayMs, within(0.1));
    }

    @Test
    void aChirpWithSquareEdgesSwingsLessThanItsClick() {
        double[] chirp = squareEdged(200, 10_000, hertz -> Chirps.radians(hertz, 0.02));
        double[] click = squareEdged(200, 10_000, hertz -> -2 * Math.PI * hertz * 0.02);
        assertThat(groupDelayMs(Signals.toFloats(chirp), 1000)).isCloseTo(15.461, within(0.5));
        assertThat(-(Chirps.radians(1000.5, 0.02) - Chirps.radians(999.5, 0.02)) / (2 * Math.PI) * 1000)
                .isCloseTo(15.461, within(0.001));
        assertThat(Signals.decibels(swing(click) / swing(chirp))).isCloseTo(5.71, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"354, 707, 13.98", "707, 1414, 15.54", "1414, 2828, 16.71", "2828, 5657, 17.56"})
    void anOctavesEnvelopePeaksWhenItsCentreLeaves(double lowHz, double highHz, double peakMs) {
        double[] real = squareEdged(lowHz, highHz, hertz -> Chirps.radians(hertz, 0.02));
        double[] imaginary = squareEdged(lowHz, highHz, hertz -> Chirps.radians(hertz, 0.02) + Math.PI / 2);
        int peak = IntStream.range(0, real.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.hypot(real[i], imaginary[i])))
                .orElseThrow();
        assertThat(peak / 48.0).isCloseTo(peakMs, within(0.03));

        Burst tapered = Chirps.of(Math.sqrt(lowHz * highHz), RATE_HZ);
        assertThat(groupDelayMs(tapered.samples(), Math.sqrt(lowHz * highHz)))
                .isCloseTo(tapered.zeroFrame() / 48.0, within(0.15));
    }

    private static double[] squareEdged(double lowHz, double highHz, DoubleUnaryOperator radians) {
        var fft = new Fft(4096);
        return fft.inverse(Shaping.response(fft, RATE_HZ, hertz -> hertz >= lowHz && hertz <= highHz ? 1 : 0, radians));
    }

    private static double swing(double[] x) {
        return new Burst(Signals.toFloats(x), 0, 0).peakToPeak();
    }

    /** The real part of the transform of t·x over that of x. */
    private static double groupDelayMs(float[] x, double hertz) {
        Complex plain = Complex.ZERO;
        Complex timed = Complex.ZERO;
        for (int i = 0; i < x.length; i++) {
            Complex term =
                    new Complex(0, -2 * Math.PI * hertz * i / RATE_HZ).exp().multiply(x[i]);
            plain = plain.add(term);
            timed = timed.add(term.multiply(i / 48.0));
        }
        return timed.divide(plain).getReal();
    }
}
