package wavefive.rig;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the listener sees and answers on. No call blocks: the runner keeps silence playing until the answer comes.
 * Each call replaces what was shown before, and the runner cancels an answer that it no longer wants.
 */
public interface ListenerScreen {
    /**
     * @param choice from 0
     * @param device such as "mouse", "keyboard" or "simulated"
     */
    record Answer(int choice, double reactionSeconds, String device) {}

    /**
     * The screen's own words, in the session's language. In each, {number} stands for the number of a choice.
     *
     * @param picture shown in place of the cross, where the screen can
     */
    record Appearance(
            @Nullable Path picture, String spaceKey, String numberKey, String enterKey, String press, String retry) {
        public static final Appearance PLAIN = new Appearance(
                null, "Space", "Key {number}", "Enter", "Enter at each target", "Type a number from 1 to {number}.");

        public static String numbered(String text, int number) {
            return text.replace("{number}", Integer.toString(number));
        }
    }

    /** For a booth with nobody in it. */
    ListenerScreen NONE = new ListenerScreen() {
        @Override
        public CompletableFuture<Answer> ask(String text, List<String> choices) {
            return CompletableFuture.failedFuture(new IllegalStateException("No listener can answer"));
        }

        @Override
        public void tell(String text) {}

        @Override
        public void fixate() {}

        @Override
        public void watch(Consumer<String> presses) {}
    };

    /** Holds for all that is shown from now on. */
    default void setAppearance(Appearance appearance) {}

    /** Shows a text with one button for each choice. An instruction is a text with a single choice. */
    CompletableFuture<Answer> ask(String text, List<String> choices);

    /** Shows a text that needs no answer. */
    void tell(String text);

    /** Shows the cross to look at while sounds play. */
    void fixate();

    /** Shows the cross, and reports each press of a button at once, on any thread, with the name of its device. */
    void watch(Consumer<String> presses);

    /** @throws DeviceException if presses are watched for and can no longer arrive */
    default void checkHealth() {}
}
