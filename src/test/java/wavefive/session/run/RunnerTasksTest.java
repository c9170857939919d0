package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.Booth;
import wavefive.rig.ListenerScreen;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.task.TargetScore;
import wavefive.testing.Sessions;

/** A listener who presses at set frames, and picks the first choice of every question. */
@Timeout(60)
class RunnerTasksTest implements ListenerScreen {
    private static final int RATE_HZ = 48_000;
    private static final String CLIP = "noise-001";
    private static final Step.Detection TASK = new Step.Detection(0.3, List.of(0.1, 0.7), List.of(0.4));

    @TempDir
    Path folder;

    private final FakeOutput output = new FakeOutput();
    private final Controls controls = new Controls();
    private final List<String> seen = new ArrayList<>();
    private volatile Consumer<String> presses;

    @Test
    void pressesAreJournalledWithTheirFrameAndScoredWithoutPractice() throws IOException {
        // A second of silence comes first, and each trial lasts a second.
        for (double seconds : new double[] {1.2, 2.25, 2.5, 2.6}) {
            output.at(Math.round(seconds * RATE_HZ), () -> presses.accept("pad"));
        }
        Session session = run(event -> {}, trial(1, true), trial(2, false));

        assertThat(session.state().events(Event.Pressed.class)).hasSize(4);
        assertThat(TargetScore.of(session.schedule(), session.state()))
                .singleElement()
                .satisfies(score -> {
                    assertThat(List.of(score.targets(), score.hits(), score.falseAlarms(), score.unprompted()))
                            .containsExactly(2, 1, 1, 1);
                    // The output is written in blocks of 10 ms.
                    assertThat(score.hitSeconds().get(0)).isCloseTo(0.15, within(0.011));
                });
    }

    @Test
    void feedbackFollowsScoredAnswersAndARepeatedTrialSaysWhomToFollow() throws IOException {
        var feedback = new Step.Feedback("Yes!", "No!", 0.1);
        List<String> choices = List.of("a", "b");
        run(
                event -> {
                    if (event instanceof Event.Answered answer && answer.step() == 1) {
                        controls.repeatTrial();
                    }
                },
                trial(1, false),
                new Step.Ask("One?", choices, "a", feedback, false),
                new Step.Ask("Two?", choices, "b", feedback, false),
                new Step.Ask("Three?", choices, null, feedback, false));
        assertThat(seen).containsExactly("+", "One?", "Yes!", "Two?", "No!", "Three?", "Listen to: piano", "+");
    }

    private static Step.Trial trial(int number, boolean practice) {
        return new Step.Trial(number, CLIP, "noise", 1, 0, 0, practice, "piano", null, TASK, null);
    }

    private Session run(Consumer<Event> onEvent, Step... steps) throws IOException {
        Session plain = Sessions.ofNoise(folder, Sessions.rig("", ""), 1, 1, 65);
        var session = new Session(
                plain.folder(),
                plain.info(),
                new Schedule(1, RATE_HZ, plain.schedule().clips(), List.of(steps)));
        try (Journal journal = Journal.open(session.journalFile())) {
            RunOutcome outcome = Runner.run(
                    session, new Booth(session.info().rig(), output, this), journal, controls, new RunObserver() {
                        @Override
                        public void journalled(Event event) {
                            onEvent.accept(event);
                        }
                    });
            assertThat(outcome).isEqualTo(new RunOutcome.Finished());
        }
        return session;
    }

    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        seen.add(text);
        return CompletableFuture.completedFuture(new Answer(0, 0.1, "test"));
    }

    @Override
    public void tell(String text) {
        seen.add(text);
    }

    @Override
    public void fixate() {
        seen.add("unwatched");
    }

    @Override
    public void watch(Consumer<String> watcher) {
        seen.add("+");
        presses = watcher;
    }
}
