package wavefive.simulation.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.input.FilterBand;
import wavefive.dsp.Signals;
import wavefive.sound.Levels;
import wavefive.stimulus.SteadySounds;
import wavefive.stimulus.sweep.Burst;

/** The virtual listener against the human norms that it is meant to follow. */
class BriefSoundResponseTest {
    private static final int RATE_HZ = TrueResponse.SOUND_RATE_HZ;

    private static double pascals(double dbPeSpl) {
        return Math.sqrt(2) * 20e-6 * Math.pow(10, dbPeSpl / 20);
    }

    private static DoubleUnaryOperator average(double dbNhl, int perSecond) {
        float[] click = new float[5];
        Arrays.fill(click, (float) (2 * pascals(dbNhl + 35.5)));
        return TrueResponse.average(click, false, perSecond);
    }

    /** From peak to trough in 100–3000 Hz, as the norm is measured. The train has 20 clicks a second. */
    private static double size(DoubleUnaryOperator average) {
        double[] band = new FilterBand(100, 3000)
                .half()
                .applyZeroPhase(IntStream.range(0, 1500)
                        .mapToDouble(i -> average.applyAsDouble(i % 500 / 10.0))
                        .toArray());
        return Arrays.stream(band, 550, 600).max().orElseThrow()
                - Arrays.stream(band, 560, 620).min().orElseThrow();
    }

    /** Elberling, Callø and Don (2010): 256, 368 and 407 nV, with standard deviations of 61 to 92. */
    @Test
    void aClicksWaveVGrowsAndComesEarlierWithLevelAndLaterWithRate() {
        List<DoubleUnaryOperator> averages =
                Stream.of(20, 40, 60).map(dbNhl -> average(dbNhl, 20)).toList();
        List<TrueResponse.Peak> peaks =
                averages.stream().map(one -> TrueResponse.peak(one, 5, 10)).toList();

        assertThat(averages.stream().mapToDouble(BriefSoundResponseTest::size).toArray())
                .isSorted()
                .containsExactly(new double[] {0.256, 0.368, 0.407}, within(0.06));
        assertThat(peaks).extracting(peak -> -peak.latencyMs()).isSorted();
        assertThat(TrueResponse.peak(average(40, 50), 5, 10).latencyMs()
                        - peaks.get(1).latencyMs())
                .isBetween(0.1, 0.4);
    }

    /** Neely and others (1988), whose series differ from others by 0.6 ms and more. */
    @ParameterizedTest
    @CsvSource({"500, 63.5", "1000, 51.5", "4000, 62.5"})
    void aPipsWaveVHasItsLatency(double hertz, double dbPeSpl) {
        float[] pip = Signals.scaled(
                Burst.ramped(
                                SteadySounds.tone(hertz, (int) (5 * RATE_HZ / hertz), RATE_HZ),
                                0,
                                Burst.Ramp.LINEAR,
                                2 * RATE_HZ / hertz)
                        .samples(),
                pascals(dbPeSpl) / Levels.REFERENCE_PEAK);
        TrueResponse.Peak peak = TrueResponse.peak(TrueResponse.average(pip, false, 40), 5, 18);

        assertThat(peak.latencyMs())
                .isCloseTo(5 + 12.9 * Math.pow(5, -dbPeSpl / 100) * Math.pow(hertz / 1000, -0.413), within(1.5));
        assertThat(peak.microvolts()).isBetween(0.08, 0.35);
    }
}
