package wavefive.ui;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;

/** The listener's texts and questions in a terminal, answered by typing. */
final class TerminalScreen implements ListenerScreen {
    private final Terminal terminal;
    private final Keyboard keyboard;
    private volatile Appearance appearance = Appearance.PLAIN;

    TerminalScreen(Terminal terminal, Keyboard keyboard) {
        this.terminal = terminal;
        this.keyboard = keyboard;
    }

    @Override
    public void setAppearance(Appearance other) {
        appearance = other;
        if (other.picture() != null) {
            terminal.say("A terminal cannot show the paradigm's picture, so the listener sees a cross.");
        }
    }

    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        keyboard.onEmptyLine(null);
        if (terminal.redraws()) {
            // A person's stray key must not answer the next question; a script's lines are meant to.
            keyboard.forgetTypedAhead();
        }
        String options = IntStream.range(0, choices.size())
                .mapToObj(i -> (i + 1) + " = " + choices.get(i))
                .collect(Collectors.joining(", "));
        terminal.say(text + (choices.size() == 1 ? " [" + appearance.enterKey() + "]" : " [" + options + "]"));
        var answer = new CompletableFuture<Answer>();
        await(answer, choices, System.nanoTime());
        return answer;
    }

    @Override
    public void tell(String text) {
        keyboard.onEmptyLine(null);
        terminal.say(text);
    }

    @Override
    public void fixate() {
        keyboard.onEmptyLine(null);
        terminal.say("+");
    }

    /** A terminal hands over whole lines only, so Enter stands in for the space bar. */
    @Override
    public void watch(Consumer<String> presses) {
        keyboard.onEmptyLine(() -> presses.accept("keyboard"));
        terminal.say("+ [" + appearance.press() + "]");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in the answer.
    private void await(CompletableFuture<Answer> answer, List<String> choices, long askedNanos) {
        if (answer.isDone()) {
            return;
        }
        CompletableFuture<Optional<String>> line = keyboard.nextLine();
        answer.whenComplete((given, cancelled) -> line.cancel(false));
        line.thenAcceptAsync(typed -> {
            int choice = choices.size() == 1 ? 0 : indexOf(typed.orElse(""), choices);
            if (choice >= 0) {
                answer.complete(new Answer(choice, (System.nanoTime() - askedNanos) / 1e9, "keyboard"));
            } else if (typed.isEmpty()) {
                answer.completeExceptionally(new DeviceException(
                        "The question cannot be answered: the input has ended. Resume in a terminal."));
            } else {
                terminal.say(Appearance.numbered(appearance.retry(), choices.size()));
                await(answer, choices, askedNanos);
            }
        });
    }

    /** Numbers come first, as the prompt offers them, even where the choices are numbers too. */
    private static int indexOf(String typed, List<String> choices) {
        return IntStream.concat(
                        IntStream.range(0, choices.size()).filter(i -> typed.equals(Integer.toString(i + 1))),
                        IntStream.range(0, choices.size()).filter(i -> typed.equalsIgnoreCase(choices.get(i))))
                .findFirst()
                .orElse(-1);
    }
}
