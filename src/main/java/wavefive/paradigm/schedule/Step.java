package wavefive.paradigm.schedule;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;

/** One thing that a session does. */
public sealed interface Step {
    /** Puts a text on the listener's screen. */
    @Kind("show")
    record Show(String text) implements Step {}

    /**
     * Shows a text over so much silence.
     *
     * @param code the trigger at its start and at its end
     */
    @Kind("rest")
    record Rest(
            String text,
            @Range(min = 0, max = 3600) double seconds,
            @Range(min = 1, max = 255) @Nullable Integer code) implements Step {}

    /**
     * Plays one clip, then silence.
     *
     * @param number from 1, through the whole schedule
     * @param clip a key of {@link Schedule#clips()}
     * @param polarity the factor for the clip's samples: 1 or −1
     * @param leadSeconds from a further trigger to the onset; 0 for none
     * @param practice whether it is left out of the analysis of the EEG, as the trials of a behavioural track are too
     * @param attended the stream that the listener is to follow
     * @param prompt shown before each playing of it
     * @param caption shown while it plays, in place of the cross
     */
    @Kind("trial")
    record Trial(
            int number,
            String clip,
            String condition,
            int polarity,
            @Range(min = 0, max = 3600) double gapSeconds,
            @Default("0") @Range(min = 0, max = 10) double leadSeconds,
            @Default("false") boolean practice,
            @Nullable String attended,
            @Nullable String prompt,
            @Nullable Detection detection,
            @Nullable String caption)
            implements Step {
        public Trial {
            if (polarity != 1 && polarity != -1) {
                throw new IllegalArgumentException("The polarity must be 1 or -1, not " + polarity + ".");
            }
            if (!Double.isFinite(gapSeconds) || gapSeconds < 0) {
                throw new IllegalArgumentException("The gap must be 0 seconds or more, not " + gapSeconds + ".");
            }
        }

        /** A trial that counts, and has no task. */
        public Trial(int number, String clip, String condition, int polarity, double gapSeconds) {
            this(number, clip, condition, polarity, gapSeconds, 0, false, null, null, null, null);
        }

        public Trial withGap(double seconds) {
            return new Trial(
                    number,
                    clip,
                    condition,
                    polarity,
                    seconds,
                    leadSeconds,
                    practice,
                    attended,
                    prompt,
                    detection,
                    caption);
        }

        public Trial withCaption(String text) {
            return new Trial(
                    number,
                    clip,
                    condition,
                    polarity,
                    gapSeconds,
                    leadSeconds,
                    practice,
                    attended,
                    prompt,
                    detection,
                    text);
        }

        public Trial withPolarity(int sign) {
            return new Trial(
                    number,
                    clip,
                    condition,
                    sign,
                    gapSeconds,
                    leadSeconds,
                    practice,
                    attended,
                    prompt,
                    detection,
                    caption);
        }
    }

    /**
     * The listener presses a button at each target. Times are seconds from the onset.
     *
     * @param distractors the targets in ignored streams
     */
    record Detection(double windowSeconds, List<Double> targets, List<Double> distractors) {
        public Detection {
            targets = List.copyOf(targets);
            distractors = List.copyOf(distractors);
        }

        /** When the last window closes. */
        public double lastChanceSeconds() {
            return Stream.concat(targets.stream(), distractors.stream())
                    .mapToDouble(seconds -> seconds + windowSeconds)
                    .max()
                    .orElse(0);
        }
    }

    /**
     * Waits for the listener to pick a choice.
     *
     * @param correct one of the choices, or null if the answer is not scored
     * @param practice whether the answer is left out of the report's score
     */
    @Kind("ask")
    record Ask(
            String text,
            List<String> choices,
            @Nullable String correct,
            @Nullable Feedback feedback,
            @Default("false") boolean practice)
            implements Step {
        public Ask {
            choices = List.copyOf(choices);
            if (correct != null && !choices.contains(correct)) {
                throw new IllegalArgumentException("The correct answer \"" + correct + "\" is not among the choices.");
            }
        }
    }

    /** The texts that follow a scored answer. */
    record Feedback(
            String right,
            String wrong,
            @Range(min = 0, max = 60) double seconds) {}
}
