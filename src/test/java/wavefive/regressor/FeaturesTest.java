package wavefive.regressor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class FeaturesTest {
    private static final int RATE_HZ = 22_050;

    @Test
    void aStepOfTwentyDecibelsIsOneInTheEnvelopeAndSilenceIsTheFloor() {
        float[] envelope = features(3, t -> (t < 1 ? 1 : t < 2 ? 0.1 : 0) * Math.sin(2 * Math.PI * 1000 * t))
                .decibelEnvelope(64);

        assertThat(envelope[32] - envelope[96]).isCloseTo(20, within(0.1f));
        assertThat(envelope[164]).isCloseTo(-100, within(0.1f));
    }

    @Test
    void theTempoOfPluckedNotesIsFoundAndSilenceHasNone() {
        Features notes = features(12, t -> Math.exp(-20 * (t % 0.55)) * Math.sin(2 * Math.PI * 440 * t));

        assertThat(notes.tempoHz().orElseThrow()).isCloseTo(1 / 0.55, within(0.02));
        assertThat(features(2, t -> 0).tempoHz()).isEmpty();
    }

    private static Features features(int seconds, DoubleUnaryOperator pascalsAt) {
        float[] x = new float[seconds * RATE_HZ];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) pascalsAt.applyAsDouble((double) i / RATE_HZ);
        }
        return new Features(new RegressorSound(RATE_HZ, x, new double[0]));
    }
}
