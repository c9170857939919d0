package wavefive.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.largestDifference;
import static wavefive.testing.TestSignals.noise;
import static wavefive.testing.TestSignals.sine;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
    /** The tolerance is the ripple of an 86 dB design plus the rounding of positions. */
    @ParameterizedTest
    @CsvSource({"22050,48000", "44100,48000", "48000,44100", "48000,10000", "44100,24414", "10000,10000.25"})
    void tonesKeepPitchPhaseLevelAndLength(double from, double to) {
        for (double hertz : new double[] {440, 0.9 * Math.min(from, to) / 2}) {
            float[] y = new Resampler(from, to, Resampler.SHARP).apply(sine(hertz, 0.2, from));
            float[] expected = sine(hertz, 0.2, to);
            assertThat(y.length).isEqualTo(expected.length);
            assertThat(largestDifference(middle(y), middle(expected))).isLessThan(5e-4);
        }
    }

    @Test
    void tonesAboveTheNewBandDoNotAlias() {
        float[] y = new Resampler(48_000, 10_000, Resampler.SHARP).apply(sine(5500, 0.2, 48_000));
        assertThat(Signals.decibels(Signals.peak(middle(y)))).isLessThan(-80);
    }

    @Test
    void anImpulseStaysAtItsTime() {
        float[] x = new float[4410];
        x[2205] = 1;
        float[] y = new Resampler(44_100, 48_000, Resampler.SHARP).apply(x);
        assertThat((double) y[2400]).isEqualTo(Signals.peak(y));
        assertThat(y[2399]).isCloseTo(y[2401], within(1e-6f));
    }

    @ParameterizedTest
    @CsvSource({"22050,48000", "48000,44100", "48000,1000", "44100,24414", "10000,10000.25", "8000,8000"})
    void blocksOfAnySizeGiveTheSameAsTheWhole(double from, double to) {
        float[] x = noise(20_000, 1);
        var resampler = new Resampler(from, to, Resampler.SHARP);
        float[] whole = resampler.apply(x);
        float[] padded = Arrays.copyOf(x, x.length + 2 * resampler.reach());
        FloatBuffer joined = FloatBuffer.allocate(2 * whole.length);
        Resampler.Run run = resampler.start();
        var random = new Random(2);
        int end;
        for (int start = 0; start < padded.length; start = end) {
            end = Math.min(padded.length, start + random.nextInt(random.nextBoolean() ? 3 : 900));
            joined.put(run.push(Arrays.copyOfRange(padded, start, end)));
        }
        assertThat(largestDifference(Arrays.copyOf(joined.array(), whole.length), whole))
                .isLessThan(1e-6);
    }

    private static float[] middle(float[] x) {
        return Arrays.copyOfRange(x, x.length / 4, 3 * x.length / 4);
    }
}
