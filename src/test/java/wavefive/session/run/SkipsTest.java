package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import wavefive.paradigm.schedule.Step;

class SkipsTest {
    @Test
    void questionsAndBreaksGoWithTheirLastTrial() {
        Skips skips = Skips.of(steps("STT?RTT?RTT?S"), Set.of(4, 5, 6));

        assertThat(skips.steps()).containsExactlyInAnyOrder(6, 8, 9, 10, 11);
        assertThat(skips.unscored()).containsExactly(7);
    }

    @Test
    void aBlocksQuestionOutlivesThatOfItsLastTrial() {
        Skips skips = Skips.of(steps("T?T??T?T??"), Set.of(2, 3, 4));

        assertThat(skips.steps()).containsExactlyInAnyOrder(2, 3, 5, 6, 7, 8, 9);
        assertThat(skips.unscored()).containsExactly(4);
    }

    /** Trials, questions, rests and texts. */
    private static List<Step> steps(String letters) {
        List<Step> steps = new ArrayList<>();
        int trials = 0;
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            trials += letter == 'T' ? 1 : 0;
            steps.add(
                    switch (letter) {
                        case 'T' -> new Step.Trial(trials, "clip", "click", 1, 0);
                        case '?' -> new Step.Ask("Which?", List.of("a", "b"), "a", null, false);
                        case 'R' -> new Step.Rest("Rest", 1, null);
                        default -> new Step.Show("Text");
                    });
        }
        return steps;
    }
}
