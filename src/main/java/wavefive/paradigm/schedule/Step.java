package wavefive.paradigm.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Kind;

/** One thing that a session does. */
public sealed interface Step {
    /** Puts a text on the listener's screen. */
    @Kind("show")
    record Show(String text) implements Step {}

    /**
     * Plays one clip, then silence.
     *
     * @param number from 1, through the whole schedule
     * @param clip a key of {@link Schedule#clips()}
     * @param polarity the factor for the clip's samples: 1 or −1
     */
    @Kind("trial")
    record Trial(int number, String clip, String condition, int polarity, double gapSeconds) implements Step {
        public Trial {
            if (polarity != 1 && polarity != -1) {
                throw new IllegalArgumentException("The polarity must be 1 or -1, not " + polarity + ".");
            }
            if (!Double.isFinite(gapSeconds) || gapSeconds < 0) {
                throw new IllegalArgumentException("The gap must be 0 seconds or more, not " + gapSeconds + ".");
            }
        }
    }

    /**
     * Waits for the listener to pick a choice.
     *
     * @param correct one of the choices, or null if the answer is not scored
     */
    @Kind("ask")
    record Ask(String text, List<String> choices, @Nullable String correct) implements Step {
        public Ask {
            choices = List.copyOf(choices);
            if (correct != null && !choices.contains(correct)) {
                throw new IllegalArgumentException("The correct answer \"" + correct + "\" is not among the choices.");
            }
        }
    }
}
