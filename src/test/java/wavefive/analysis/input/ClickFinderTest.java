package wavefive.analysis.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.sound.Sound;

class ClickFinderTest {
    private static final int RATE_HZ = 48_000;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void clicksThatAddDoNotHideTheSingleOnes(int together) {
        int[] onsets = {480, 1920, 2400, 4800, 5280, 7200, 9120};
        float[] x = new float[9600];
        double[] seconds = new double[onsets.length];
        for (int click = 0; click < onsets.length; click++) {
            seconds[click] = (double) onsets[click] / RATE_HZ;
            for (int i = 0; i < 5; i++) {
                x[onsets[click] + i] = -0.125f * (click == 3 ? together : 1);
            }
        }
        assertThat(ClickFinder.STRICT.in(Sound.mono(RATE_HZ, x)).orElseThrow()).containsExactly(seconds);
    }

    @Test
    void noiseWithOneBangIsNoClickTrain() {
        var random = new Random(1);
        float[] x = new float[RATE_HZ];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) (0.01 * random.nextGaussian());
        }
        x[1000] = 0.1f;
        assertThat(ClickFinder.values())
                .allSatisfy(
                        finder -> assertThat(finder.in(Sound.mono(RATE_HZ, x))).isEmpty());
    }
}
