package wavefive.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;

class GeneratorsTest {
    private static final int RATE_HZ = 48_000;

    /** One bin for each hertz. */
    private static double[] power(double[] x) {
        double[] spectrum = new Fft(RATE_HZ).forward(x);
        return IntStream.range(0, RATE_HZ / 2)
                .mapToDouble(hz -> Math.pow(Math.hypot(spectrum[2 * hz], spectrum[2 * hz + 1]), 2))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"500,481,-9.1", "1000,241,-12.2", "2000,121,-15.2", "4000,61,-18.2", "8000,31,-21.2"})
    void burstsHaveThePublishedShapeAndLevel(int hz, int length, double trainDb) {
        double[] burst = BurstTrain.burst(hz, RATE_HZ);
        assertThat(burst).hasSize(length);
        assertThat(burst[length / 2]).isCloseTo(0.014142, within(1e-6));
        assertThat(Arrays.stream(burst).min().orElseThrow() / 0.014142).isCloseTo(-0.85, within(0.015));
        double[] power = power(burst);
        int peak = IntStream.range(0, power.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> power[k]))
                .orElseThrow();
        assertThat((double) peak).isCloseTo(hz, within(0.002 * hz));
        int[] passed = IntStream.range(0, power.length)
                .filter(k -> power[k] > power[peak] / 4)
                .toArray();
        assertThat(Math.log((double) passed[passed.length - 1] / passed[0]) / Math.log(2))
                .isCloseTo(0.67, within(0.015));

        float[] x = new float[30 * RATE_HZ];
        BurstTrain.random(hz, 500, 40, 30, RATE_HZ, 1).addTo(x, 1);
        // Overlaps add with random signs, so the power of one draw scatters a little.
        assertThat(Signals.decibels(Signals.rms(x) / 0.01)).isCloseTo(trainDb, within(0.2));
    }

    @Test
    void eachSecondHasFortyDistinctBurstsWhoseSignsCancelAndNoneCrossesItsEnd() {
        var train = BurstTrain.random(4000, 500, 40, 20, RATE_HZ, 2);
        assertThat(train.onsets()).hasSize(800).isSorted().doesNotHaveDuplicates();
        for (int second = 0; second < 20; second++) {
            assertThat(Arrays.stream(train.signs(), 40 * second, 40 * second + 40)
                            .sum())
                    .isZero();
            assertThat(train.onsets()[40 * second]).isGreaterThanOrEqualTo(second * RATE_HZ + 210);
            assertThat(train.onsets()[40 * second + 39] + 61).isLessThanOrEqualTo((second + 1) * RATE_HZ - 210);
        }
    }

    @ParameterizedTest
    @CsvSource({"0,6.02", "1,0"})
    void noiseKeepsToItsBandAndColour(double exponent, double riseOverTwoOctavesDb) {
        float[] x = SteadySounds.noise(1000, 8000, exponent, RATE_HZ, RATE_HZ, 3);
        double[] power = power(Signals.toDoubles(x));
        double low = Arrays.stream(power, 1000, 2000).sum();
        assertThat(Signals.rms(x)).isCloseTo(0.01, within(1e-7));
        // Three standard errors for bands of 1000 and 4000 components.
        assertThat(10 * Math.log10(Arrays.stream(power, 4000, 8000).sum() / low))
                .isCloseTo(riseOverTwoOctavesDb, within(0.5));
        assertThat(Arrays.stream(power, 0, 1000).sum()
                        + Arrays.stream(power, 8001, 24_000).sum())
                .isLessThan(1e-10 * low);
    }
}
