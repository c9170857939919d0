package wavefive.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.levelDb;
import static wavefive.testing.TestSignals.noise;
import static wavefive.testing.TestSignals.sine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;
import wavefive.io.InputException;

class SlowEnvelopeTest {
    @ParameterizedTest
    @CsvSource({"brahms,1.21,0.27", "jazz,1.18,0.63", "piano,0.42,0.34", "rock,3.03,0.49"})
    void realMusicIsEvenedOut(String name, double spreadBeforeDb, double spreadAfterDb) {
        float[] x = Clips.get(name).monoSamples();
        int rateHz = Clips.get(name).rateHz();
        float[] y = SlowEnvelope.flattenUntrimmed(x, rateHz, 0.1);
        assertThat(Math.sqrt(Signals.variance(levelsDb(x, 4 * rateHz)))).isCloseTo(spreadBeforeDb, within(0.01));
        assertThat(Math.sqrt(Signals.variance(levelsDb(y, 4 * rateHz)))).isCloseTo(spreadAfterDb, within(0.01));
        assertThat(Signals.rms(y)).isCloseTo(0.01, within(1e-8));
    }

    @Test
    void aDropOfTwentyDecibelsShrinksToUnderThree() {
        float[] x = sine(440, 80, 8000);
        for (int i = x.length / 2; i < x.length; i++) {
            x[i] *= 0.1f;
        }
        double[] levels = levelsDb(SlowEnvelope.flatten(x, 8000, 0.1), 8000);
        assertThat(levels[20] - levels[60]).isCloseTo(2.8, within(0.05));
    }

    @Test
    void thePianosOpeningIsNotBlownUp() {
        double[] levels = levelsDb(SlowEnvelope.flatten(Clips.get("piano").monoSamples(), 48_000, 0.1), 48_000);
        double[] sorted = Arrays.stream(levels).sorted().toArray();
        double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        assertThat(levels[0] - median).isCloseTo(1.9, within(0.1));
    }

    @Test
    void quietEndsGoButAQuietMiddleStays() {
        float[] x = new float[80_000];
        System.arraycopy(noise(16_000, 1), 0, x, 8000, 16_000);
        System.arraycopy(noise(16_000, 2), 0, x, 40_000, 16_000);
        assertThat(SlowEnvelope.flatten(x, 8000, 0.1).length).isEqualTo(48_000);
        assertThatThrownBy(() -> SlowEnvelope.flatten(new float[100], 8000, 0.1))
                .isInstanceOf(InputException.class);
    }

    private static double[] levelsDb(float[] x, int block) {
        return IntStream.range(0, x.length / block)
                .mapToDouble(i -> levelDb(x, i * block, (i + 1) * block))
                .toArray();
    }
}
