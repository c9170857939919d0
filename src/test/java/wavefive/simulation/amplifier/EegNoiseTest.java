package wavefive.simulation.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.rig.profile.VirtualListener.Noise;

class EegNoiseTest {
    private static final int RATE_HZ = 5000;
    private static final int SECONDS = 60;

    @Test
    void backgroundHasItsStatedRmsAndFallsAsOneOverFThenFaster() {
        float[] noise = noise(new Noise(8, 0, 0, 0));

        assertThat(Signals.rms(noise)).isCloseTo(8, withinPercentage(5));
        double[] spectrum = new Fft(noise.length).forward(Signals.toDoubles(noise));
        // Octaves are equally strong under 1/f and halve under 1/f². The lowest has 120 bins, so is known to 9 %.
        assertThat(octavePower(spectrum, 2)).isCloseTo(octavePower(spectrum, 8), withinPercentage(30));
        assertThat(octavePower(spectrum, 400)).isCloseTo(octavePower(spectrum, 200) / 2, withinPercentage(10));
    }

    @Test
    void muscleHasItsStatedRmsBetweenBursts() {
        float[] noise = noise(new Noise(0, 2.5, 7.5, 0));

        DoubleSummaryStatistics rms = IntStream.range(0, SECONDS)
                .mapToDouble(s -> Signals.rms(Arrays.copyOfRange(noise, s * RATE_HZ, (s + 1) * RATE_HZ)))
                .summaryStatistics();
        assertThat(rms.getMin()).isCloseTo(2.5, withinPercentage(15));
        assertThat(rms.getMax()).isGreaterThan(3 * 2.5);
    }

    @Test
    void blinksReachTheirStatedHeight() {
        assertThat(Signals.peak(noise(new Noise(0, 0, 0, 60)))).isBetween(60.0, 2 * 72.0);
    }

    private static float[] noise(Noise settings) {
        return new EegNoise(settings, 1, RATE_HZ, new SplittableRandom(1)).next(SECONDS * RATE_HZ)[0];
    }

    private static double octavePower(double[] spectrum, int fromHz) {
        return Arrays.stream(spectrum, 2 * fromHz * SECONDS, 4 * fromHz * SECONDS)
                .map(x -> x * x)
                .sum();
    }
}
