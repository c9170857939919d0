package wavefive.rig.bench;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import wavefive.io.SafeFiles;
import wavefive.rig.live.LiveEeg;

/** The person at the rig. */
public interface RigPrompts {
    void say(String text);

    /**
     * Waits for a line, and gives it without surrounding spaces. It may be called on any thread.
     *
     * @throws wavefive.io.InputException if no answer can come
     */
    String ask(String question);

    /** @param word an answer that the question offers in place of a number */
    default String ask(String question, String word) {
        return ask(question);
    }

    /** Returns once the person has done this. */
    default void await(String instruction) {
        ask(instruction + " Press Enter to go on.");
    }

    default boolean confirm(String question) {
        while (true) {
            String answer = ask(question + " (y/n)").toLowerCase(Locale.ROOT);
            if (answer.matches("y|yes|n|no")) {
                return answer.startsWith("y");
            }
        }
    }

    /** Asks in a way that no habit answers. */
    default boolean confirms(String statement) {
        return ask("Type yes if " + statement + ":").equalsIgnoreCase("yes");
    }

    /** Empty if the person has none at hand. */
    default Optional<Path> askForRecording(String instruction) {
        String typed = ask(instruction + " Type the path of its file, or press Enter if it is not at hand:");
        while (!typed.isEmpty()) {
            try {
                return Optional.of(SafeFiles.typedPath(typed));
            } catch (InvalidPathException e) {
                typed = ask("That is not a path: " + e.getReason() + ". Type it again:");
            }
        }
        return Optional.empty();
    }

    /** Shows the EEG for as long as it arrives, where that can be done. */
    default void watch(LiveEeg eeg) {}

    /** @throws wavefive.io.InputException if the person wants the step to end */
    default void requireNotStopped() {}
}
