package wavefive.session.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.session.Session;
import wavefive.session.Version;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.JournalException;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.InterimLooks;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.play.Player;

/**
 * Runs one take: all that the journal does not yet show as done, through one opening of the output. A first run, a
 * resumed one and one after a lost device are all the same thing.
 *
 * <p>It does the disk work, one trial ahead of the audio thread.
 */
public final class Runner {
    /** After the last sound, so that the recording holds its late response. */
    private static final double TAIL_SECONDS = 1;

    private final Session session;
    private final Booth booth;
    private final Journal journal;
    private final Controls controls;
    private final RunObserver observer;
    private final Player player;
    private final CueFeeder cueFeeder;

    private final TrialOutcomes trialOutcomes;
    private final StreamWatch stream;
    private final @Nullable LiveWaits waits;
    private final StepExecutor stepExecutor;
    private final @Nullable LiveAnalysis live;

    private StepChooser stepChooser;
    private @Nullable String halt;

    private Runner(
            Session session,
            Booth booth,
            Journal journal,
            Controls controls,
            RunObserver observer,
            @Nullable LiveAnalysis live,
            Player player) {
        this.live = live;
        this.session = session;
        this.booth = booth;
        this.journal = journal;
        this.controls = controls;
        this.observer = observer;
        this.player = player;
        this.cueFeeder = new CueFeeder(player, booth.rig().rateHz(), controls, this::doChores);
        this.stepChooser = new StepChooser(
                session.schedule(), InterimLooks.of(session.info().paradigm(), session.schedule()), live != null);
        this.trialOutcomes = new TrialOutcomes(player, journal::state, this::log);
        this.stream = new StreamWatch(booth.eeg());
        this.waits = live == null ? null : new LiveWaits(session, live, journal::state, player, cueFeeder);
        this.stepExecutor = new StepExecutor(
                session,
                booth,
                journal::state,
                player,
                cueFeeder,
                stepChooser.withoutLiveEeg(),
                trialOutcomes,
                this::log);
    }

    /** The caller opens the booth and the journal, and closes them afterwards. */
    public static RunOutcome run(
            Session session, Booth booth, Journal journal, Controls controls, RunObserver observer) {
        return run(session, booth, journal, controls, observer, null);
    }

    /** @param live hears of every trial; without it, no condition finishes early, and no trial is known to be recorded */
    public static RunOutcome run(
            Session session,
            Booth booth,
            Journal journal,
            Controls controls,
            RunObserver observer,
            @Nullable LiveAnalysis live) {
        try (Player player = Player.start(booth)) {
            return new Runner(session, booth, journal, controls, observer, live, player).runTake();
        }
    }

    /** Whether the journal leaves nothing to do. */
    public static boolean isFinished(Session session, SessionState sessionState) {
        return new StepChooser(session.schedule(), Map.of(), false).next(sessionState.resumed())
                instanceof NextAction.End;
    }

    private RunOutcome runTake() {
        try {
            log(new Event.Opened(booth.output().description(), Version.current()));
            return runStepsWhileDevicesWork();
        } catch (JournalException e) {
            return new RunOutcome.Failed(e.getMessage() + lostTrials());
        }
    }

    private RunOutcome runStepsWhileDevicesWork() {
        try {
            do {
                runSteps();
                do {
                    cueFeeder.startSilence(TAIL_SECONDS);
                    cueFeeder.finish();
                } while (!trialOutcomes.isSettled());
                // The operator may have asked for the last trial again.
            } while (mayContinue() && !(stepChooser.next(journal.state()) instanceof NextAction.End));
        } catch (DeviceException | InputException e) {
            player.setMuted(true);
            String cause = String.valueOf(e.getMessage());
            String message = cause + lostTrials();
            log(new Event.Fault(message));
            trialOutcomes.abandon(cause);
            // No "closed": a trial may have sounded that the journal lacks, as after a crash.
            return new RunOutcome.Failed(message);
        }
        log(new Event.Closed(player.playedFrames()));
        return outcome();
    }

    private String lostTrials() {
        List<Integer> open = trialOutcomes.openTrials();
        String numbers = open.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return switch (open.size()) {
            case 0 -> "";
            case 1 -> " Trial " + numbers + " does not count, and is played again on resuming.";
            default -> " Trials " + numbers + " do not count, and are played again on resuming.";
        };
    }

    private boolean mayContinue() {
        return stepExecutor.refusal() == null && halt == null && !controls.isStopped();
    }

    private void runSteps() {
        while (mayContinue()) {
            // Stay muted until the interrupted trial has been queued again.
            if (player.isMuted()) {
                cueFeeder.finish();
                // However short the pause was, the next trial gets a silence first, since a sound or gap was cut.
                stepExecutor.restartLeadIn();
            }
            controls.release(player);
            NextAction next = stepChooser.next(journal.state());
            if (controls.isPaused()) {
                pause(controls::isPaused);
            } else if (next instanceof NextAction.End) {
                break;
            } else {
                execute(next);
            }
        }
    }

    private void execute(NextAction next) {
        if (next instanceof NextAction.Perform step && step.step() instanceof Step.Trial && stream.isDown()) {
            BooleanSupplier outage = stream.outage();
            pause(() -> outage.getAsBoolean() || controls.isPaused());
        } else if (next instanceof NextAction.Perform step) {
            stepExecutor.perform(step.index(), step.step(), step.gainsDb());
        } else if (next instanceof NextAction.Log note) {
            log(note.event());
        } else if (next instanceof NextAction.SearchStep look) {
            Objects.requireNonNull(waits).search(look.search()).ifPresent(this::log);
        } else if (next instanceof NextAction.Look look) {
            Objects.requireNonNull(waits).look(look.looks()).ifPresent(this::log);
        } else if (next instanceof NextAction.AwaitPlayback) {
            cueFeeder.idle();
        } else if (next instanceof NextAction.Halt stop) {
            halt = stop.causeAndRemedy();
            log(new Event.Fault(halt));
        } else if (!Objects.requireNonNull(waits).awaitRecording()) {
            stepChooser = stepChooser.withoutLiveEeg();
        }
    }

    private RunOutcome outcome() {
        String refusal = halt != null ? halt : stepExecutor.refusal();
        if (refusal != null) {
            return new RunOutcome.Failed(refusal);
        }
        SessionState sessionState = journal.state();
        int missing = session.schedule().trials().size()
                - sessionState.completedTrials().size()
                - sessionState.skippedTrials().size();
        if (stepChooser.isFulfilled(sessionState)) {
            return new RunOutcome.Finished();
        }
        return controls.isStopped()
                ? new RunOutcome.Stopped()
                : new RunOutcome.Failed(
                        Text.count(missing, "trial")
                                + (sessionState.presentations().stream()
                                                .anyMatch(one -> one.status() == TrialStatus.LOST
                                                        && !sessionState
                                                                .completedTrials()
                                                                .contains(one.trial()))
                                        ? " could not be recorded. Check the trigger cable, the electrodes and the recorder."
                                        : " could not be played without a fault. Close other programs, or raise bufferMs in the rig profile."));
    }

    private void pause(BooleanSupplier lasts) {
        log(new Event.Paused(player.playedFrames()));
        stepExecutor.restartLeadIn();
        booth.screen().tell(session.info().paradigm().screen().pauseText());
        while (!controls.isStopped() && lasts.getAsBoolean()) {
            cueFeeder.idle();
            // A virtual booth would otherwise race through hours of silence.
            player.awaitChange();
        }
        if (!controls.isStopped()) {
            log(new Event.Continued(player.playedFrames()));
        }
    }

    /** All that must go on while the runner waits. */
    private void doChores() {
        stepExecutor.logPresses();
        stream.newFaults().forEach(fault -> log(new Event.Fault(fault)));
        if (stream.isDown() && !trialOutcomes.isSettled() && !player.isMuted()) {
            trialOutcomes.interrupt("the EEG stream was down");
        }
        trialOutcomes.update();
        if (live != null) {
            live.newChecks().forEach(trialOutcomes::note);
        }
        player.checkHealth();
        booth.screen().checkHealth();
        for (String note = controls.takeNote(); note != null; note = controls.takeNote()) {
            log(new Event.Note(note));
        }
        if (controls.takeRepeatRequest()) {
            trialOutcomes.rejectLast();
        }
        observer.status(stepExecutor.status());
    }

    private void log(Event event) {
        journal.append(event);

        if (live != null) {
            live.onEvent(event);
        }
        observer.journalled(event);
    }
}
