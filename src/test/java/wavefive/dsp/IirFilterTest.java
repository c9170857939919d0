package wavefive.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.largestDifference;
import static wavefive.testing.TestSignals.noise;
import static wavefive.testing.TestSignals.sine;

import org.junit.jupiter.api.Test;

class IirFilterTest {
    /** Samples 0, 1, 5 and 40 of the impulse responses of SciPy's butter (as sections) and iirnotch. */
    @Test
    void designsEqualSciPys() {
        check(
                IirFilter.lowPass(1, 0.1, 48_000),
                6.544941858528e-06,
                1.308979804453e-05,
                1.308911268225e-05,
                1.308311729279e-05);
        check(
                IirFilter.lowPass(4, 2000, 10_000),
                4.658290663644e-02,
                2.227638941361e-01,
                -1.124060264717e-01,
                1.161643654969e-08);
        check(
                IirFilter.lowPass(3, 1500, 10_000),
                4.953299635725e-02,
                2.061522435579e-01,
                7.546768402631e-03,
                2.798933472504e-08);
        check(
                IirFilter.highPass(1, 1000, 44_100),
                9.333942197498e-01,
                -1.243389005749e-01,
                -7.018745007093e-02,
                -4.712141569074e-04);
        check(
                IirFilter.highPass(6, 50, 48_000),
                9.874356310147e-01,
                -2.497014401350e-02,
                -2.372163770338e-02,
                -1.440802260090e-02);
        check(
                IirFilter.highPass(5, 150, 10_000),
                8.585022945504e-01,
                -2.618083222376e-01,
                -1.228082084779e-01,
                -9.896433205498e-03);
        check(
                IirFilter.notch(60, 5, 10_000),
                9.984316659167e-01,
                -3.129523629747e-03,
                -3.037584823717e-03,
                -6.637951483297e-05);
    }

    @Test
    void zeroPhaseHalvesAToneAtTheCutOffWithoutDelay() {
        double[] x = Signals.toDoubles(sine(500, 1, 10_000));
        double[] y = IirFilter.lowPass(4, 500, 10_000).applyZeroPhase(x);
        for (int i = 4000; i < 4100; i++) {
            assertThat(y[i]).isCloseTo(x[i] / 2, within(1e-6));
        }
    }

    @Test
    void aChainRunInBlocksEqualsItsFiltersRunWhole() {
        IirFilter high = IirFilter.highPass(3, 100, 10_000);
        IirFilter notch = IirFilter.notch(50, 5, 10_000);
        float[] x = noise(10_000, 1);
        float[] whole = Signals.toFloats(notch.apply(high.apply(Signals.toDoubles(x))));
        high.then(notch).start().filterInPlace(x);
        assertThat(largestDifference(x, whole)).isLessThan(1e-7);
    }

    @Test
    void refusesACutOffAtTheNyquistFrequency() {
        assertThatThrownBy(() -> IirFilter.lowPass(2, 5000, 10_000)).isInstanceOf(IllegalArgumentException.class);
    }

    private static void check(IirFilter filter, double... expected) {
        double[] impulse = new double[41];
        impulse[0] = 1;
        double[] response = filter.apply(impulse);
        int[] samples = {0, 1, 5, 40};
        for (int i = 0; i < samples.length; i++) {
            assertThat(response[samples[i]] / expected[i]).isCloseTo(1, within(1e-8));
        }
    }
}
