package wavefive.rig;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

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
