package wavefive.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import wavefive.dsp.Taper;

class DetectorsTest {
    private static final List<Complex> FOUR =
            List.of(new Complex(1, 1), new Complex(2, 0), new Complex(1, -1), new Complex(2, 2));

    @Test
    void fourCoefficientsGiveTheValuesWorkedOutByHand() {
        assertThat(Detectors.hotelling(FOUR)).isCloseTo(30, within(1e-9));
        assertThat(Detectors.hotellingP(FOUR)).isCloseTo(0.09091, within(1e-5));
        assertThat(Detectors.phaseLocking(FOUR)).isCloseTo(0.8001, within(1e-4));
    }

    @Test
    void theCriticalValuesAreThoseOfTheirDistributions() {
        assertThat(Detectors.powerRatioP(3.033, 120)).isCloseTo(0.05, within(1e-4));
        assertThat(Detectors.powerRatioP(4.695, 120)).isCloseTo(0.01, within(1e-4));
        // Chi-squared with 4 degrees of freedom exceeds 9.488 in 5 % of cases.
        assertThat(Detectors.combined(List.of(Math.exp(-9.488 / 4), Math.exp(-9.488 / 4))))
                .isCloseTo(0.05, within(1e-4));
    }

    @Test
    void aTaperedCoefficientHasTheAmplitudeAndPhaseOfItsCosine() {
        double[] x = IntStream.range(0, 3000)
                .mapToDouble(i -> 2.5 * Math.cos(2 * Math.PI * 40.018 * i / 1000 + 0.7))
                .toArray();
        var taper = new Taper(2000, 1000);
        Complex found = taper.coefficient(taper.apply(x, 613), 613, 40.018);
        assertThat(found.norm()).isCloseTo(2.5, within(1e-4));
        assertThat(found.getArgument()).isCloseTo(0.7, within(1e-4));
    }
}
