package wavefive.rig.bench;

/** The person at the rig. */
public interface Dialogue {
    void say(String text);

    /**
     * Waits for a line, and gives it without surrounding spaces. It may be called on any thread.
     *
     * @throws wavefive.io.InputException if no answer can come
     */
    String ask(String question);
}
