package wavefive.simulation.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;
import wavefive.sound.Levels;
import wavefive.stimulus.Steady;
import wavefive.stimulus.sweep.Burst;

/** The virtual listener against the human norms that it is meant to follow. */
class TransientsTest {
    private static final int RATE_HZ = TrueResponse.SOUND_RATE_HZ;

    private static double pascals(double dbPeSpl) {
        return Math.sqrt(2) * 20e-6 * Math.pow(10, dbPeSpl / 20);
    }

    private static TrueResponse.Peak click(double dbNhl, int perSecond) {
        float[] click = new float[5];
        Arrays.fill(click, (float) (2 * pascals(dbNhl + 35.5)));
        return TrueResponse.peak(TrueResponse.average(click, false, perSecond), 5, 10);
    }

    /** Elberling, Callø and Don (2010): 256, 368 and 407 nV, with standard deviations of 61 to 92. */
    @Test
    void aClicksWaveVGrowsAndComesEarlierWithLevelAndLaterWithRate() {
        List<TrueResponse.Peak> peaks =
                Stream.of(20, 40, 60).map(dbNhl -> click(dbNhl, 20)).toList();
        assertThat(peaks.stream().mapToDouble(TrueResponse.Peak::microvolts).toArray())
                .isSorted()
                .containsExactly(new double[] {0.256, 0.368, 0.407}, within(0.12));
        assertThat(peaks).extracting(peak -> -peak.latencyMs()).isSorted();
        assertThat(click(40, 50).latencyMs() - peaks.get(1).latencyMs()).isBetween(0.1, 0.4);
    }

    /** Neely and others (1988), whose series differ from others by 0.6 ms and more. */
    @ParameterizedTest
    @CsvSource({"500, 63.5", "1000, 51.5", "4000, 62.5"})
    void aPipsWaveVHasItsLatency(double hertz, double dbPeSpl) {
        float[] pip = Signals.scaled(
                Burst.ramped(
                                Steady.tone(hertz, (int) (5 * RATE_HZ / hertz), RATE_HZ),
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
