package wavefive.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.rig.ListenerScreen;
import wavefive.rig.profile.VirtualListener;

/** The listener at the screen. Questions may come from any thread; they are answered on the one that plays the sound. */
final class Respondent implements ListenerScreen {
    private static final double REACTION_LOG_SD = 0.25;

    private record Question(List<String> choices, CompletableFuture<Answer> answer) {}

    private final VirtualListener listener;
    private final int rateHz;
    private final SplittableRandom random;
    private final Impression impression;
    private final AtomicReference<@Nullable Question> shown = new AtomicReference<>();

    private @Nullable Question pondered;
    private long reactionFrames;
    private long ponderedFrames;

    Respondent(VirtualListener listener, int rateHz, SplittableRandom random) {
        this.listener = listener;
        this.rateHz = rateHz;
        this.random = random;
        this.impression = new Impression(rateHz);
    }

    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("A question needs a choice: " + text);
        }
        var question = new Question(List.copyOf(choices), new CompletableFuture<>());
        shown.set(question);
        return question.answer();
    }

    @Override
    public void tell(String text) {
        shown.set(null);
    }

    @Override
    public void fixate() {
        shown.set(null);
    }

    /** Lets one frame pass. */
    @SuppressWarnings("ReferenceEquality") // The same question shown anew is pondered anew.
    void hear(float leftPascals, float rightPascals) {
        impression.hear((listener.leftEar().deaf() ? 0 : leftPascals)
                + (listener.rightEar().deaf() ? 0 : rightPascals));
        Question question = shown.get();
        if (question == null || question.answer().isDone()) {
            return;
        }
        if (question != pondered) {
            pondered = question;
            ponderedFrames = 0;
            reactionFrames =
                    Math.round(listener.reactionSeconds() * rateHz * Math.exp(REACTION_LOG_SD * random.nextGaussian()));
        }
        if (++ponderedFrames >= reactionFrames) {
            question.answer()
                    .complete(new Answer(choose(question.choices()), (double) ponderedFrames / rateHz, "simulated"));
        }
    }

    private int choose(List<String> choices) {
        Optional<String> heard = impression.recall();
        return IntStream.range(0, choices.size())
                .filter(i -> heard.isPresent()
                        && choices.get(i).toLowerCase(Locale.ROOT).contains(heard.get()))
                .findFirst()
                .orElseGet(() -> random.nextInt(choices.size()));
    }
}
