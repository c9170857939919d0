package wavefive.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignFlipTestTest {
    @Test
    void equalVectorsAreMatchedOnlyByAllPlusAndAllMinus() {
        double p = SignFlipTest.p(Collections.nCopies(5, new double[] {1, -3}), 20_000, 1);
        // Three standard errors of the draws.
        assertThat(p).isCloseTo(2.0 / 32, within(0.005));
    }

    @Test
    void pIsNeverZero() {
        assertThat(SignFlipTest.p(Collections.nCopies(60, new double[] {1}), 999, 1))
                .isEqualTo(0.001);
    }

    @Test
    void nothingIsNoEvidence() {
        assertThat(SignFlipTest.p(List.of(), 99, 1)).isEqualTo(1);
        assertThat(SignFlipTest.p(Collections.nCopies(20, new double[2]), 99, 1))
                .isEqualTo(1);
    }
}
