package wavefive.ui;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;

/** The one reader of standard input. A line is a command, or else the reply to the open question or the next one. */
final class Keyboard {
    /** Reading waits beyond this, so that an endless input takes no memory. */
    private static final int MAX_LINES_AHEAD = 10_000;

    private final BufferedReader in;
    private final Deque<String> typedAhead = new ArrayDeque<>();
    private Predicate<String> commands = line -> false;
    private @Nullable CompletableFuture<Optional<String>> question;
    private @Nullable Runnable press;
    private boolean started;
    private boolean ended;

    Keyboard(BufferedReader in) {
        this.in = in;
    }

    /** @param handler gets each line first, and tells whether it was a command */
    synchronized void onCommand(Predicate<String> handler) {
        commands = handler;
        start();
    }

    /** @param handler takes empty lines as presses of a button, until it is replaced or a line is asked for */
    synchronized void onEmptyLine(@Nullable Runnable handler) {
        press = handler;
        start();
    }

    /** The next line, or empty once the input has ended. A cancelled request takes no line. */
    synchronized CompletableFuture<Optional<String>> nextLine() {
        start();
        press = null;
        var reply = new CompletableFuture<Optional<String>>();
        if (ended || !typedAhead.isEmpty()) {
            reply.complete(Optional.ofNullable(typedAhead.poll()));
            notifyAll();
        } else {
            question = reply;
        }
        return reply;
    }

    synchronized void forgetTypedAhead() {
        typedAhead.clear();
        notifyAll();
    }

    private void start() {
        if (!started) {
            started = true;
            Daemons.start("keyboard", this::read);
        }
    }

    private void read() {
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                deliver(line.strip());
            }
        } catch (IOException | InterruptedException e) {
            // An input that cannot be read has ended.
        }
        synchronized (this) {
            ended = true;
            answer(Optional.empty());
        }
    }

    private synchronized void deliver(String line) throws InterruptedException {
        if (press != null && line.isEmpty()) {
            press.run();
        } else if (!commands.test(line) && !answer(Optional.of(line))) {
            typedAhead.add(line);
            while (typedAhead.size() >= MAX_LINES_AHEAD) {
                wait();
            }
        }
    }

    private boolean answer(Optional<String> line) {
        CompletableFuture<Optional<String>> open = question;
        question = null;
        return open != null && open.complete(line);
    }
}
