package wavefive.ui;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;

/** The listener's texts and questions in a terminal, answered by typing. */
public final class TerminalScreen implements ListenerScreen {
    private final Terminal terminal;

    public TerminalScreen(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        String options = IntStream.range(0, choices.size())
                .mapToObj(i -> (i + 1) + " = " + choices.get(i))
                .collect(Collectors.joining(", "));
        terminal.say(text + (choices.size() == 1 ? " [Enter]" : " [" + options + "]"));
        long askedNanos = System.nanoTime();
        return CompletableFuture.supplyAsync(
                () -> new Answer(readChoice(choices), (System.nanoTime() - askedNanos) / 1e9, "keyboard"));
    }

    @Override
    public void tell(String text) {
        terminal.say(text);
    }

    @Override
    public void fixate() {
        terminal.say("+");
    }

    private int readChoice(List<String> choices) {
        try {
            for (String line = terminal.in().readLine();
                    choices.size() > 1;
                    line = terminal.in().readLine()) {
                if (line == null) {
                    throw new IOException("the input has ended");
                }
                for (int i = 0; i < choices.size(); i++) {
                    if (line.strip().equals(Integer.toString(i + 1))
                            || line.strip().equalsIgnoreCase(choices.get(i))) {
                        return i;
                    }
                }
                terminal.say("Type a number from 1 to " + choices.size() + ".");
            }
            return 0;
        } catch (IOException e) {
            throw new DeviceException(
                    "The question cannot be answered: " + e.getMessage() + ". Resume in a terminal.", e);
        }
    }
}
