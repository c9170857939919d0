package wavefive.rig.serial;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.rig.serial.protocol.XidDevice;

/** Adds a Cedrus pad to a screen. Whichever of the two answers first counts, and the other's question is withdrawn. */
final class PadScreen implements ListenerScreen {
    private record OpenQuestion(int choices, long askedNanos, CompletableFuture<Answer> answer) {}

    private final ListenerScreen screen;
    private volatile @Nullable OpenQuestion question;
    private volatile @Nullable Consumer<String> watcher;
    private volatile @Nullable DeviceException loss;

    private PadScreen(ListenerScreen screen) {
        this.screen = screen;
    }

    static PadScreen around(ListenerScreen screen, SerialLine line) {
        XidDevice device = XidDevice.identify(line);
        if (!device.hasKeys()) {
            throw line.refusal("is a Cedrus device without keys. Name the pad's port in responsePad.");
        }
        var pad = new PadScreen(screen);
        var keys = new XidKeys(key -> pad.press(device.buttonOf(key)));
        line.listen(value -> keys.accept(value, System.nanoTime()), pad::markLost);
        return pad;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        watcher = null;
        var answer = new CompletableFuture<Answer>();
        CompletableFuture<Answer> onScreen = screen.ask(text, choices);
        question = new OpenQuestion(choices.size(), System.nanoTime(), answer);
        onScreen.whenComplete((given, failure) -> {
            if (failure == null) {
                answer.complete(given);
            } else {
                answer.completeExceptionally(
                        failure instanceof CompletionException ? failure : new CompletionException(failure));
            }
        });
        answer.whenComplete((given, failure) -> onScreen.cancel(false));
        DeviceException lost = loss;
        if (lost != null) {
            answer.completeExceptionally(lost);
        }
        return answer;
    }

    @Override
    public void setAppearance(Appearance appearance) {
        screen.setAppearance(appearance);
    }

    @Override
    public void tell(String text) {
        question = null;
        watcher = null;
        screen.tell(text);
    }

    @Override
    public void fixate() {
        question = null;
        watcher = null;
        screen.fixate();
    }

    @Override
    public void watch(Consumer<String> presses) {
        question = null;
        watcher = presses;
        screen.watch(presses);
    }

    /** A lost pad would otherwise pass for a listener who misses every target. */
    @Override
    public void checkHealth() {
        DeviceException lost = loss;
        if (lost != null && watcher != null) {
            throw lost;
        }
    }

    private void press(int button) {
        Consumer<String> presses = watcher;
        if (presses != null && button >= 0) {
            presses.accept("pad");
        }
        OpenQuestion open = question;
        // Any button will do to go on from an instruction.
        if (open != null && button >= 0 && (button < open.choices || open.choices == 1)) {
            double seconds = (System.nanoTime() - open.askedNanos) / 1e9;
            open.answer.complete(new Answer(Math.min(button, open.choices - 1), seconds, "pad"));
        }
    }

    private void markLost(DeviceException cause) {
        loss = cause;
        OpenQuestion open = question;
        if (open != null) {
            open.answer.completeExceptionally(cause);
        }
    }
}
