package wavefive.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.noise;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutterTest {
    private static final Cutter EPOCHS = new Cutter(64, 4, 1, Fade.RAISED_COSINE);

    @ParameterizedTest
    @CsvSource({"0,0", "63999,0", "64000,1", "123999,1", "124000,2", "2404000,40"})
    void theRemainderIsDropped(long frames, int pieces) {
        assertThat(EPOCHS.count(frames, 1000)).isEqualTo(pieces);
    }

    @Test
    void theEndOfAnEpochIsHeardAgainInTheNext() {
        float[] x = noise(130_000, 1);
        assertThat(Arrays.copyOfRange(EPOCHS.piece(x, 1000, 0), 61_000, 63_000))
                .isEqualTo(Arrays.copyOfRange(EPOCHS.piece(x, 1000, 1), 1000, 3000))
                .isEqualTo(Arrays.copyOfRange(x, 61_000, 63_000));
        assertThatThrownBy(() -> EPOCHS.piece(x, 1000, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @ParameterizedTest
    @CsvSource({"RAISED_COSINE,0.5", "QUARTER_SINE,0.707107"})
    void fadesStartAndEndAtZero(Fade fade, float halfWay) {
        float[] ones = new float[4000];
        Arrays.fill(ones, 1);
        float[] y = new Cutter(4, 0, 1, fade).piece(ones, 1000, 0);
        assertThat(new float[] {y[0], y[3999]}).containsOnly(0);
        assertThat(new float[] {y[500], y[1000], y[3499]})
                .containsExactly(new float[] {halfWay, 1, halfWay}, within(1e-6f));
    }
}
