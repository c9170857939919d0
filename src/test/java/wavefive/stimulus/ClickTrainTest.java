package wavefive.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.largestDifference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;

class ClickTrainTest {
    /** Tolerances are about three standard errors for 26,460 intervals. */
    @Test
    void poissonIntervalsAreExponential() {
        double[] onsets = ClickTrain.poisson(44.1, 600, 48_000, 1).onsetSeconds();
        double[] intervals = IntStream.range(1, onsets.length)
                .mapToDouble(j -> onsets[j] - onsets[j - 1])
                .toArray();
        assertThat(onsets.length).isEqualTo(26_460);
        assertThat(Math.sqrt(Signals.variance(intervals)) / Signals.mean(intervals))
                .isCloseTo(1, within(0.02));
        double shortShare = (double) Arrays.stream(intervals)
                        .filter(interval -> interval < 0.01)
                        .count()
                / intervals.length;
        assertThat(shortShare).isCloseTo(1 - Math.exp(-0.441), within(0.01));
    }

    @Test
    void aSeedReproducesATrainAndTheNextSeedIsUnrelated() {
        ClickTrain left = ClickTrain.poisson(44.1, 30, 24_414, 1);
        ClickTrain right = ClickTrain.poisson(44.1, 30, 24_414, 2);
        assertThat(ClickTrain.poisson(44.1, 30, 24_414, 1).onsets()).isEqualTo(left.onsets());
        assertThat(Signals.correlation(Signals.toDoubles(left.render(100, 1)), Signals.toDoubles(right.render(100, 1))))
                .isCloseTo(0, within(0.006));
    }

    @Test
    void periodicClicksDoNotDrift() {
        double[] onsets = ClickTrain.periodic(44.1, 600, 48_000).onsetSeconds();
        assertThat(onsets.length).isEqualTo(26_460);
        assertThat(IntStream.range(0, onsets.length).allMatch(j -> Math.abs(onsets[j] - j / 44.1) <= 0.5 / 48_000))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"48000,5", "44100,4", "24414,2", "2000,1"})
    void aClickIsARectangleOfWholeSamples(int rateHz, int width) {
        float[] expected = new float[rateHz];
        Arrays.fill(expected, 0, width, -1);
        assertThat(largestDifference(ClickTrain.periodic(1, 1, rateHz).render(100, -1), expected))
                .isZero();
    }

    @Test
    void overlappingClicksAddAndNoneIsCutShort() {
        ClickTrain dense = ClickTrain.poisson(20_000, 0.1, 48_000, 1);
        assertThat(Arrays.stream(Signals.toDoubles(dense.render(1000, 1))).sum())
                .isEqualTo(2000 * 48);
    }

    @Test
    void heightsFollowTheTwoConventions() {
        assertThat(ClickLevel.PEAK_EQUIVALENT.height()).isCloseTo(0.014142, within(5e-7));
        assertThat(ClickLevel.PEAK_TO_PEAK_EQUIVALENT.height()).isCloseTo(0.028284, within(5e-7));
    }
}
