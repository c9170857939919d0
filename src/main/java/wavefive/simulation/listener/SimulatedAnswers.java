package wavefive.simulation.listener;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.rig.ListenerScreen;
import wavefive.rig.profile.VirtualListener;

/** The listener at the screen. Questions may come from any thread; they are answered on the one that plays the sound. */
public final class SimulatedAnswers implements ListenerScreen {
    private static final double REACTION_LOG_SD = 0.25;
    /** In a train of short sounds it presses at the rare ones. In a long sound it knows of no target, and presses at random. */
    private static final double SECONDS_BETWEEN_PRESSES = 3;

    private static final double PRESS_SECONDS = 0.38;
    private static final Pattern ASKS_IF_HEARD = Pattern.compile("(?i)\\bhear\\b");

    private record PendingAnswer(String text, List<String> choices, CompletableFuture<Answer> answer) {}

    private final VirtualListener listener;
    private final int rateHz;
    private final SplittableRandom random;
    private final MusicOrSpeech musicOrSpeech;
    private final @Nullable AttendedEar attendedEar;
    private final AtomicReference<@Nullable PendingAnswer> shown = new AtomicReference<>();

    private volatile @Nullable Consumer<String> watcher;
    private @Nullable PendingAnswer pondered;
    private long reactionFrames;
    private long ponderedFrames;
    private final DeviantDetector deviantDetector;
    private final Audibility audibility;
    private final AtomicReference<@Nullable String> told = new AtomicReference<>();
    private long framesToPress;

    public SimulatedAnswers(
            VirtualListener listener, int rateHz, SplittableRandom random, @Nullable AttendedEar attendedEar) {
        this.attendedEar = attendedEar;
        this.listener = listener;
        this.rateHz = rateHz;
        this.random = random;
        this.musicOrSpeech = new MusicOrSpeech(rateHz);
        this.deviantDetector = new DeviantDetector(rateHz);
        this.audibility = new Audibility(listener, rateHz);
    }

    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("A question needs a choice: " + text);
        }
        read(text);
        var pendingAnswer = new PendingAnswer(text, List.copyOf(choices), new CompletableFuture<>());
        watcher = null;
        shown.set(pendingAnswer);
        return pendingAnswer.answer();
    }

    @Override
    public void tell(String text) {
        read(text);
        told.set(text);
        fixate();
    }

    private void read(String text) {
        if (attendedEar != null) {
            attendedEar.read(text);
        }
    }

    @Override
    public void fixate() {
        shown.set(null);
        watcher = null;
    }

    @Override
    public void watch(Consumer<String> presses) {
        shown.set(null);
        watcher = presses;
    }

    public boolean isWatching() {
        return watcher != null;
    }

    /** Lets one frame pass. */
    @SuppressWarnings("ReferenceEquality") // The same question shown anew is pondered anew.
    public void hear(float leftPascals, float rightPascals) {
        musicOrSpeech.hear((listener.leftEar().deaf() ? 0 : leftPascals)
                + (listener.rightEar().deaf() ? 0 : rightPascals));
        if (attendedEar != null) {
            attendedEar.passFrame();
        }
        if (told.get() != null) {
            audibility.begin(Objects.requireNonNull(told.getAndSet(null)));
        }
        audibility.hear(leftPascals, rightPascals);
        Consumer<String> presses = watcher;
        if (deviantDetector.hear(
                        listener.leftEar().deaf() ? 0 : leftPascals,
                        listener.rightEar().deaf() ? 0 : rightPascals)
                == DeviantDetector.Kind.RARE) {
            framesToPress = Math.round(PRESS_SECONDS * rateHz * Math.exp(REACTION_LOG_SD * random.nextGaussian()));
        }
        boolean due = --framesToPress == 0;
        if (presses != null
                && (due
                        || (deviantDetector.hearsLongSound()
                                && random.nextDouble() * SECONDS_BETWEEN_PRESSES * rateHz < 1))) {
            presses.accept("simulated");
        }
        PendingAnswer pendingAnswer = shown.get();
        if (pendingAnswer == null || pendingAnswer.answer().isDone()) {
            return;
        }
        if (pendingAnswer != pondered) {
            pondered = pendingAnswer;
            ponderedFrames = 0;
            reactionFrames =
                    Math.round(listener.reactionSeconds() * rateHz * Math.exp(REACTION_LOG_SD * random.nextGaussian()));
        }
        if (++ponderedFrames >= reactionFrames) {
            pendingAnswer
                    .answer()
                    .complete(new Answer(choose(pendingAnswer), (double) ponderedFrames / rateHz, "simulated"));
        }
    }

    /** Lets the rest of this second pass in silence, without answers. */
    public void endSecond() {
        if (attendedEar != null) {
            attendedEar.endSecond();
        }
    }

    private int choose(PendingAnswer pendingAnswer) {
        List<String> choices = pendingAnswer.choices();
        OptionalInt judged = choices.size() == 2
                        && ASKS_IF_HEARD.matcher(pendingAnswer.text()).find()
                        && choices.get(0).equalsIgnoreCase("yes")
                ? OptionalInt.of(audibility.heardASound(random) ? 0 : 1)
                : audibility.oddOne(choices, random);
        audibility.forget();
        Optional<String> heard = musicOrSpeech.recall();
        if (judged.isPresent()) {
            return judged.getAsInt();
        }
        return IntStream.range(0, choices.size())
                .filter(i -> heard.isPresent()
                        && choices.get(i).toLowerCase(Locale.ROOT).contains(heard.get()))
                .findFirst()
                .orElseGet(() -> random.nextInt(choices.size()));
    }
}
