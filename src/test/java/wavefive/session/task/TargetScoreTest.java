package wavefive.session.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import wavefive.paradigm.schedule.Step;

class TargetScoreTest {
    @Test
    void aPressBelongsToTheLatestTargetOnceAndWithinItsWindow() {
        var task = new Step.Detection(2, List.of(5.0, 12.0), List.of(6.2, 20.0));
        TargetScore score = TargetScore.of("duet", task, List.of(1.0, 5.4, 5.9, 6.5, 14.5, 22.0));
        assertThat(List.of(score.hits(), score.falseAlarms(), score.unprompted()))
                .containsExactly(1, 2, 3);
        assertThat(score.hitSeconds().get(0)).isCloseTo(0.4, within(1e-9));
    }

    /** From a table of the normal distribution: z(0.8) = 0.8416, z(0.15) = −1.0364 and z(0.95) = 1.6449. */
    @Test
    void dPrimeIsTheDistanceOfTheTwoRatesAndStaysFinite() {
        assertThat(new TargetScore("", 60, 60, 48, 9, 0, List.of()).dPrime()).hasValueCloseTo(1.878, within(5e-4));
        assertThat(new TargetScore("", 10, 10, 10, 0, 0, List.of()).dPrime()).hasValueCloseTo(2 * 1.6449, within(5e-4));
        assertThat(new TargetScore("", 10, 0, 8, 0, 0, List.of()).dPrime()).isEmpty();
    }
}
