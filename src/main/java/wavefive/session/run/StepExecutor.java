package wavefive.session.run;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.paradigm.Screen;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.sequence.Play;
import wavefive.rig.Booth;
import wavefive.rig.ListenerScreen;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.play.Cue;
import wavefive.session.play.Player;
import wavefive.session.safety.LevelGuard;

/** Does one step of the schedule at a time, and keeps track of what the listener has last seen and heard. */
final class StepExecutor {
    /** Before the first sound and after an answer, so that filters settle and the hand is still again. */
    private static final double SETTLE_SECONDS = 1;

    private final Session session;
    private final Booth booth;
    private final Player player;
    private final CueFeeder cueFeeder;
    private final Supplier<SessionState> state;
    /** It ignores the live analysis, which does not affect whether a text is still the next step. */
    private final StepChooser stepChooser;

    private final TrialOutcomes trialOutcomes;
    private final Consumer<Event> journal;
    private final ListenerPrompts listenerPrompts;
    private final LevelGuard guard;
    private final OutputMeters outputMeters;
    private final boolean detecting;

    /** Filled by whichever thread sees a press. */
    private final Queue<Event.Pressed> presses = new ConcurrentLinkedQueue<>();

    private int lastStep = -1;
    private boolean fixating;
    private @Nullable String refusal;

    StepExecutor(
            Session session,
            Booth booth,
            Supplier<SessionState> state,
            Player player,
            CueFeeder cueFeeder,
            StepChooser stepChooser,
            TrialOutcomes trialOutcomes,
            Consumer<Event> journal) {
        this.session = session;
        this.booth = booth;
        this.player = player;
        this.cueFeeder = cueFeeder;
        this.state = state;
        this.stepChooser = stepChooser;
        this.trialOutcomes = trialOutcomes;
        this.journal = journal;
        this.listenerPrompts = new ListenerPrompts(
                booth.screen(), cueFeeder, session.info().paradigm().screen().continueText());
        Screen screen = session.info().paradigm().screen();
        String picture = session.schedule().picture();
        booth.screen()
                .setAppearance(new ListenerScreen.Appearance(
                        picture == null ? null : session.stimulus(picture),
                        screen.spaceKeyText(),
                        screen.numberKeyText(),
                        screen.enterKeyText(),
                        screen.pressText(),
                        screen.retryText()));
        this.guard = new LevelGuard(session, booth.rig(), state.get());
        this.outputMeters = new OutputMeters(session.schedule());
        this.detecting = session.schedule().trials().stream().anyMatch(trial -> trial.detection() != null);
    }

    /** Journals the step, unless the operator pauses or stops or its sound is refused. */
    void perform(int index, Step step, Map<String, Double> gainsDb) {
        if (step instanceof Step.Trial trial) {
            play(index, trial, gainsDb);
        } else if (step instanceof Step.Show show && stepChooser.isClosing(index) && isLast(index)) {
            booth.screen().tell(show.text());
            finish(index, new Event.Shown(index));
        } else if (step instanceof Step.Show show) {
            if (clearScreenFor(index) && listenerPrompts.confirm(show.text())) {
                finish(index, new Event.Shown(index));
            }
        } else if (step instanceof Step.Rest rest) {
            if (clearScreenFor(index)) {
                rest(index, rest);
            }
        } else if (step instanceof Step.Ask question && clearScreenFor(index)) {
            Event.Answered answer = listenerPrompts.ask(index, question);
            if (answer != null) {
                finish(index, answer);
                listenerPrompts.giveFeedback(question, answer);
            }
        }
    }

    /** Why a trial could not be played, after which the take must end. */
    @Nullable
    String refusal() {
        return refusal;
    }

    /** Makes the next trial begin as the first does, with the cross and a silence. */
    void restartLeadIn() {
        fixating = false;
    }

    void logPresses() {
        for (Event.Pressed press = presses.poll(); press != null; press = presses.poll()) {
            journal.accept(press);
        }
    }

    RunStatus status() {
        return outputMeters.read(player.playedFrames(), guard.dosePercent());
    }

    /** A rest that the operator cuts short has no closing mark, and begins again. */
    private void rest(int index, Step.Rest rest) {
        Integer code = booth.rig().carriesDigitalCodes() ? rest.code() : null;
        long from = code == null ? cueFeeder.playedFrames() : mark(code);
        if (listenerPrompts.show(rest.text(), rest.seconds())) {
            long to = code == null ? cueFeeder.playedFrames() : mark(code);
            if (rest.code() != null) {
                journal.accept(new Event.Rested(index, from, to - from));
            }
            finish(index, new Event.Shown(index));
        }
    }

    /** Gives its frame, once that has been played. */
    private long mark(int code) {
        Cue cue = Cues.mark(booth.rig(), code);
        cueFeeder.start(cue);
        cueFeeder.awaitPlayed();
        return cue.startFrame();
    }

    private boolean isLast(int index) {
        return index == session.schedule().steps().size() - 1;
    }

    private void play(int index, Step.Trial trial, Map<String, Double> gainsDb) {
        String prompt = promptFor(index, trial);
        if (prompt != null && !(clearScreenFor(index) && listenerPrompts.confirm(prompt))) {
            return;
        }
        int presentation = state.get().take().nextPresentation();
        Cue cue;
        try {
            cue = Cues.load(session, booth.rig(), guard, trial, gainsDb, presentation);
        } catch (InputException e) {
            // The trial that is playing has passed its own check, and may end.
            refusal = "Trial " + trial.number() + " was not played. " + e.getMessage();
            journal.accept(new Event.Fault(refusal));
            return;
        }
        if (!fixating) {
            if (detecting) {
                booth.screen().watch(device -> presses.add(new Event.Pressed(player.currentFrame(), device)));
            } else {
                booth.screen().fixate();
            }
            fixating = true;
            cueFeeder.startSilence(SETTLE_SECONDS);
        }
        if (trial.caption() != null) {
            if (!cueFeeder.awaitPlayed()) {
                return;
            }
            booth.screen().tell(trial.caption());
        }
        try {
            cueFeeder.start(cue);
        } finally {
            // Also when the device fails at that moment, so that the trial is named and counts towards the dose.
            if (cue.hasStarted()) {

                lastStep = index;
                guard.count(session.schedule().clipOf(trial));
                outputMeters.begin(trial, cue);
                trialOutcomes.begin(trial.number(), presentation, cue, gainsDb);
            }
        }
    }

    /** A trial that is played out of turn lacks whatever told the listener which stream to follow. */
    private @Nullable String promptFor(int index, Step.Trial trial) {
        boolean reminds = trial.prompt() == null && trial.attended() != null && index != lastStep + 1;
        return reminds
                ? session.info().paradigm().screen().listenText().replace(Play.ATTENDED_IN_PROMPT, trial.attended())
                : trial.prompt();
    }

    /** Lets the last sound end before a text appears. False if the step is no longer the next. */
    private boolean clearScreenFor(int index) {
        if (!cueFeeder.awaitPlayed()
                || !(stepChooser.next(state.get()) instanceof NextAction.Perform next && next.index() == index)) {
            return false;
        }
        fixating = false;
        return true;
    }

    private void finish(int index, Event event) {
        journal.accept(event);

        lastStep = index;
    }
}
