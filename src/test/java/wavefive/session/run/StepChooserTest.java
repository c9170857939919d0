package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TakeState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.InterimLooks;
import wavefive.testing.Sessions;

/** Whole sessions with no device: the next step is asked for, and made up events are folded into the state. */
class StepChooserTest {
    private static Schedule schedule;
    private static Map<String, InterimLooks> looks;

    /** @param completed the trials of the conditions that no rule can shorten, and the count of the others */
    private record End(Set<Integer> completed, int completedUnderRule, int skipped, List<Integer> questions) {}

    @BeforeAll
    static void plan(@TempDir Path folder) throws IOException {
        Session session = Sessions.create(folder, Sessions.rig("", ""), """
                { "name": "Everything",
                  "stimuli": { "noise": { "noise": { "seconds": 0.5, "count": 4 } },
                               "click": { "poissonClicks": { "seconds": 0.5, "count": 9 } } },
                  "sequence": [{ "show": "Hello" }, { "play": ["noise"], "afterTrial": { "ask": "Loud?", "choices": ["yes", "no"] } },
                               { "show": "Clicks" }, { "play": ["click"] }, { "show": "Thanks" }, { "show": "Goodbye" }],
                  "stopping": { "looks": 3, "stimuli": ["click"] } }""");
        schedule = session.schedule();
        looks = InterimLooks.of(session.info().paradigm(), schedule);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anyPrefixOfAJournalResumesToTheSameEnd(boolean liveEeg) {
        for (int seed = 0; seed < 12; seed++) {
            var random = new SplittableRandom(seed);
            SessionState whole = play(SessionState.EMPTY, liveEeg, random);
            End end = endOf(whole);
            assertThat(end.completed).containsExactlyInAnyOrder(1, 2, 3, 4);
            assertThat(end.questions).hasSize(4).isSorted();
            assertThat(end.skipped).isEqualTo(liveEeg ? 3 : 0);

            for (int length = 0; length <= whole.entries().size(); length++) {
                SessionState resumed = play(SessionState.of(whole.entries().subList(0, length)), liveEeg, random);

                assertThat(endOf(resumed))
                        .as("seed %d, cut after %d lines", seed, length)
                        .isEqualTo(end);
                assertThat(resumed.events(Event.TrialStarted.class))
                        .extracting(Event.TrialStarted::presentation)
                        .doesNotHaveDuplicates()
                        .isSorted();
                assertThat(resumed.presentations())
                        .filteredOn(Presentation::isCompleted)
                        .extracting(Presentation::trial)
                        .doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void aStateIsNotChangedByWhatFollowsItAndAlwaysGivesTheSameStep() {
        SessionState whole = play(SessionState.EMPTY, true, new SplittableRandom(1));
        SessionState half =
                SessionState.of(whole.entries().subList(0, whole.entries().size() / 2));
        Set<Integer> completed = Set.copyOf(half.completedTrials());
        var stepChooser = new StepChooser(schedule, looks, true);
        NextAction next = stepChooser.next(half);

        stepChooser.next(play(half, true, new SplittableRandom(2)));

        assertThat(half.completedTrials()).isEqualTo(completed);
        assertThat(stepChooser.next(half)).isEqualTo(next).isNotInstanceOf(NextAction.End.class);
    }

    @Test
    void aBoothThatRecordsNothingHaltsTheRunAndAResumeTriesAgain() {
        var stepChooser = new StepChooser(schedule, looks, true);
        SessionState state = SessionState.EMPTY.resumed();
        for (int trial = 1; trial <= 2; trial++) {
            state = state.after(new Event.TrialStarted(trial, trial, 0, 10L * schedule.rateHz()))
                    .after(new Event.TrialEnded(trial, TrialStatus.LOST, "no marker"));
        }
        state = state.after(new Event.Shown(4));

        assertThat(stepChooser.next(state))
                .isInstanceOfSatisfying(
                        NextAction.Halt.class,
                        halt -> assertThat(halt.causeAndRemedy()).contains("2 trials", "no marker"));
        assertThat(stepChooser.next(state.resumed()))
                .isEqualTo(new NextAction.Perform(1, schedule.steps().get(1), Map.of()));
    }

    private static End endOf(SessionState state) {
        Map<Boolean, Set<Integer>> underRule = state.completedTrials().stream()
                .collect(Collectors.partitioningBy(looks.get("click").trials()::contains, Collectors.toSet()));
        return new End(
                underRule.get(false),
                underRule.get(true).size(),
                state.skippedTrials().size(),
                state.events(Event.Answered.class).stream()
                        .map(Event.Answered::step)
                        .toList());
    }

    /** One take to its end. A trial's end and the word on its recording come some steps late, and one in four goes wrong. */
    private static SessionState play(SessionState earlier, boolean liveEeg, SplittableRandom random) {
        var stepChooser = new StepChooser(schedule, looks, liveEeg);
        SessionState state = earlier.resumed();
        for (NextAction next = stepChooser.next(state);
                !(next instanceof NextAction.End);
                next = stepChooser.next(state)) {
            TakeState take = state.take();
            boolean waits = !(next instanceof NextAction.Perform) || random.nextBoolean();
            if (waits && !take.playing().isEmpty()) {
                int number = take.playing().first();
                TrialStatus status = fails(state, number, random)
                        ? List.of(TrialStatus.DROPOUT, TrialStatus.INTERRUPTED, TrialStatus.REJECTED)
                                .get(random.nextInt(3))
                        : TrialStatus.COMPLETED;
                state = state.after(new Event.TrialEnded(number, status, null));
            } else if (waits && liveEeg && !take.unconfirmed().isEmpty()) {
                int number = take.unconfirmed().first();
                state = state.after(
                        fails(state, number, random)
                                ? new Event.TrialEnded(number, TrialStatus.LOST, "a break")
                                : new Event.Recorded(number));
            } else {
                state = state.after(eventOf(next, state));
            }
        }
        return state.after(new Event.Closed(0));
    }

    /** Never so often that the run gives a trial up. */
    private static boolean fails(SessionState state, int presentation, SplittableRandom random) {
        int trial = state.presentation(presentation).orElseThrow().trial();
        return state.take().queue().failures().getOrDefault(trial, 0) < 3 && random.nextInt(4) == 0;
    }

    /** The second look finds a response. */
    private static Event eventOf(NextAction next, SessionState state) {
        if (next instanceof NextAction.Look look) {
            Event.Looked taken = look.looks().decide(List.of(), state.completedTrials());
            List<Integer> left = look.looks().trials().stream()
                    .filter(trial -> !state.completedTrials().contains(trial))
                    .toList();
            return taken.look() < 2
                    ? taken
                    : new Event.Looked("click", 2, 3, taken.trials(), List.of(), Event.Looked.Decision.RESPONSE, left);
        }
        var perform = (NextAction.Perform) next;
        if (perform.step() instanceof Step.Trial trial) {
            return new Event.TrialStarted(trial.number(), state.take().nextPresentation(), 0, 100);
        }
        return perform.step() instanceof Step.Ask
                ? new Event.Answered(perform.index(), "yes", null, 1, "test", null)
                : new Event.Shown(perform.index());
    }
}
