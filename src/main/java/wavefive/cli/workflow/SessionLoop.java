package wavefive.cli.workflow;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.SessionSums;
import wavefive.cli.common.ExitStatus;
import wavefive.io.Text;
import wavefive.io.host.Awake;
import wavefive.io.host.WindowsConsole;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.serial.SerialDevices;
import wavefive.session.Session;
import wavefive.session.journal.Journal;
import wavefive.session.journal.JournalException;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.review.SessionRigs;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.run.RunOutcome;
import wavefive.session.run.Runner;
import wavefive.ui.Operator;
import wavefive.ui.RunState;

/** Plays a session take after take, until it is finished or the operator gives up. It owns the open devices. */
final class SessionLoop implements AutoCloseable {
    /** How long Ctrl-C waits for a take to end. The sound has stopped long before. */
    private static final int PATIENCE_SECONDS = 20;

    private final RigProfile rig;
    private final Operator operator;
    private final Controls controls = new Controls();
    private volatile CountDownLatch takeOver = new CountDownLatch(0);
    private volatile boolean exiting;
    private @Nullable Booth openedEarly;
    private @Nullable LiveAnalysis live;
    private @Nullable SessionSums liveTotals;

    SessionLoop(RigProfile rig, Operator operator) {
        this.rig = rig;
        this.operator = operator;
    }

    /** Opens real devices ahead of the first take. */
    Booth openEarly() {
        Booth booth = BoothOpener.open(rig, operator);
        openedEarly = booth;
        return booth;
    }

    /** Whether the session is finished. */
    boolean play(Session session) {
        String howToResume = "The session is not finished. To go on with it:\n  wavefive resume "
                + Text.quotedForShell(session.folder().toString());
        var onInterrupt = new Thread(() -> stopAndExit(howToResume), "interrupt");
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        if (rig.serial() != null || rig.responsePad() != null) {
            SerialDevices.holdAtExit(this::stopAndAwaitTake);
        }
        Runnable allowClicks = WindowsConsole.of(WindowsConsole.INPUT)
                .map(WindowsConsole::ignoreClicks)
                .orElse(() -> {});
        RunOutcome outcome;
        try (Awake awake = rig.simulated() ? null : Awake.keep();
                Journal journal = Journal.open(session.journalFile())) {
            SessionRigs.recordRig(session, rig, journal.state().takes() + 1);
            do {
                outcome = runTake(session, journal);
            } while (outcome instanceof RunOutcome.Failed failed && goesOnAfter(failed));
        } finally {
            allowClicks.run();
            try {
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            } catch (IllegalStateException shuttingDown) {
                awaitExit(onInterrupt);
            }
        }
        if (!(outcome instanceof RunOutcome.Finished)) {
            operator.say(howToResume);
        }
        return outcome instanceof RunOutcome.Finished;
    }

    private boolean goesOnAfter(RunOutcome.Failed failed) {
        if (exiting || controls.isStopped()) {
            operator.say(failed.causeAndRemedy());
            return false;
        }
        controls.proceed();
        return operator.retriesAfter(failed.causeAndRemedy());
    }

    private RunOutcome runTake(Session session, Journal journal) {
        takeOver = new CountDownLatch(1);
        Booth early = openedEarly;
        openedEarly = null;
        try (Booth booth = early != null
                ? BoothOpener.withStream(early, session)
                : BoothOpener.openForTake(
                        rig, operator, session, journal.state().takes())) {
            var state = new RunState(session.schedule(), journal.state());
            RunObserver observer = operator.follow(state, controls, booth.eeg());
            live = startLive(session, journal, booth, observer);
            return Runner.run(session, booth, journal, controls, observer, live);
        } catch (DeviceException | JournalException e) {
            return new RunOutcome.Failed(String.valueOf(e.getMessage()));
        } finally {
            endLive();
            operator.takeEnded();
            takeOver.countDown();
        }
    }

    /** A virtual run that nobody watches and no rule can shorten would only be slowed. */
    private @Nullable LiveAnalysis startLive(Session session, Journal journal, Booth booth, RunObserver observer) {
        LiveEeg eeg = booth.eeg();
        boolean wanted = rig.eeg().stream() != null
                || observer.showsLiveResponses()
                || session.info().paradigm().stopping() != null
                || !session.schedule().adaptation().searches().isEmpty();
        return eeg == null || !wanted
                ? null
                : LiveAnalysis.start(
                        session, journal.state(), eeg, ReportWorkflow.regressors(operator), observer::live);
    }

    /** The booth is closed by now, so the recording is whole. */
    private void endLive() {
        try (LiveAnalysis ending = live) {
            live = null;
            liveTotals = ending == null || controls.isStopped()
                    ? null
                    : ending.finish().orElse(null);
        }
    }

    /** What the last take's live analysis summed, if it ran to the end. */
    @Nullable
    SessionSums liveTotals() {
        return liveTotals;
    }

    /** Runs on Ctrl-C, while the other threads go on. Only a halt can still choose the exit status. */
    private void stopAndExit(String howToResume) {
        try {
            operator.say((stopAndAwaitTake() ? "Stopped. " : "The devices did not close. ") + howToResume);
        } finally {
            Runtime.getRuntime().halt(ExitStatus.INTERRUPTED);
        }
    }

    private boolean stopAndAwaitTake() {
        exiting = true;
        controls.stop();
        try {
            return takeOver.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** No report is begun that the exit would cut short. */
    private static void awaitExit(Thread hook) {
        try {
            hook.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        if (openedEarly != null) {
            openedEarly.close();
        }
    }
}
