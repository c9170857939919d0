package wavefive.ui.window;

import static javax.swing.SwingUtilities.invokeLater;

import java.awt.Color;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import wavefive.ui.window.parts.WindowStyle;

/** Lets a job's thread wait for what the operator decides in the console. The fields belong to Swing's thread. */
final class OperatorDecisions {
    private final ConsoleFrame frame;
    private CompletableFuture<Boolean> question = CompletableFuture.completedFuture(false);
    private boolean closing;

    OperatorDecisions(ConsoleFrame frame) {
        this.frame = frame;
    }

    /** Asks in the banner. */
    boolean agrees(Color colour, String text, String yes, String no) {
        return ask(decide -> {
            Consumer<Boolean> choose = choice -> {
                frame.hideBanner();
                decide.accept(choice);
            };
            frame.showBanner(
                    colour,
                    text,
                    WindowStyle.button(no, () -> choose.accept(false)),
                    WindowStyle.filled(WindowStyle.button(yes, () -> choose.accept(true)), WindowStyle.ACCENT));
        });
    }

    /** Blocks for the operator's decision. Closing the window means no. */
    boolean ask(Consumer<Consumer<Boolean>> put) {
        var decision = new CompletableFuture<Boolean>();
        invokeLater(() -> {
            question = decision;
            if (closing) {
                decision.complete(false);
            } else {
                put.accept(decision::complete);
            }
        });
        return decision.join();
    }

    /** Answers no to the open question, and to all later ones. */
    void close() {
        closing = true;
        question.complete(false);
    }
}
