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
import wavefive.session.journal.History;
import wavefive.session.journal.Journal;
import wavefive.session.journal.JournalException;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.live.Looks;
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
    private final Pacer pacer;

    private final Ledger ledger;
    private final StreamWatch stream;
    private final @Nullable LiveWaits waits;
    private final Performer performer;
    private final @Nullable LiveAnalysis live;

    private Agenda agenda;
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
        this.pacer = new Pacer(player, booth.rig().rateHz(), controls, this::attend);
        this.agenda =
                new Agenda(session.schedule(), Looks.of(session.info().paradigm(), session.schedule()), live != null);
        this.ledger = new Ledger(player, journal::history, this::log);
        this.stream = new StreamWatch(booth.eeg());
        this.waits = live == null ? null : new LiveWaits(session, live, journal::history, player, pacer);
        this.performer = new Performer(
                session, booth, journal::history, player, pacer, agenda.withoutLiveEeg(), ledger, this::log);
    }

    /** The caller opens the booth and the journal, and closes them afterwards. */
    public static Outcome run(Session session, Booth booth, Journal journal, Controls controls, RunObserver observer) {
        return run(session, booth, journal, controls, observer, null);
    }

    /** @param live hears of every trial; without it, no condition finishes early, and no trial is known to be recorded */
    public static Outcome run(
            Session session,
            Booth booth,
            Journal journal,
            Controls controls,
            RunObserver observer,
            @Nullable LiveAnalysis live) {
        try (Player player = Player.start(booth)) {
            return new Runner(session, booth, journal, controls, observer, live, player).take();
        }
    }

    /** Whether the journal leaves nothing to do. */
    public static boolean isFinished(Session session, History history) {
        return new Agenda(session.schedule(), Map.of(), false).next(history.resumed()) instanceof Next.End;
    }

    private Outcome take() {
        try {
            log(new Event.Opened(booth.output().description(), Version.current()));
            return followAgendaWhileDevicesWork();
        } catch (JournalException e) {
            return new Outcome.Failed(e.getMessage() + lostTrials());
        }
    }

    private Outcome followAgendaWhileDevicesWork() {
        try {
            do {
                followAgenda();
                do {
                    pacer.startSilence(TAIL_SECONDS);
                    pacer.finish();
                } while (!ledger.isSettled());
                // The operator may have asked for the last trial again.
            } while (goesOn() && !(agenda.next(journal.history()) instanceof Next.End));
        } catch (DeviceException | InputException e) {
            player.setHushed(true);
            String cause = String.valueOf(e.getMessage());
            String message = cause + lostTrials();
            log(new Event.Fault(message));
            ledger.abandon(cause);
            // No "closed": a trial may have sounded that the journal lacks, as after a crash.
            return new Outcome.Failed(message);
        }
        log(new Event.Closed(player.playedFrames()));
        return outcome();
    }

    private String lostTrials() {
        List<Integer> open = ledger.openTrials();
        String numbers = open.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return switch (open.size()) {
            case 0 -> "";
            case 1 -> " Trial " + numbers + " does not count, and is played again on resuming.";
            default -> " Trials " + numbers + " do not count, and are played again on resuming.";
        };
    }

    private boolean goesOn() {
        return performer.refusal() == null && halt == null && !controls.isStopped();
    }

    private void followAgenda() {
        while (goesOn()) {
            // Stay muted until the interrupted trial has been queued again.
            if (player.isHushed()) {
                pacer.finish();
                // However short the pause was, the next trial must not follow hard on a cut sound or gap.
                performer.startAfresh();
            }
            controls.release(player);
            Next next = agenda.next(journal.history());
            if (controls.isPaused()) {
                pause(controls::isPaused);
            } else if (next instanceof Next.End) {
                break;
            } else {
                follow(next);
            }
        }
    }

    private void follow(Next next) {
        if (next instanceof Next.Perform step && step.step() instanceof Step.Trial && stream.isDown()) {
            BooleanSupplier outage = stream.outage();
            pause(() -> outage.getAsBoolean() || controls.isPaused());
        } else if (next instanceof Next.Perform step) {
            performer.perform(step.index(), step.step(), step.gainsDb());
        } else if (next instanceof Next.Note note) {
            log(note.event());
        } else if (next instanceof Next.Search look) {
            Objects.requireNonNull(waits).search(look.search()).ifPresent(this::log);
        } else if (next instanceof Next.Look look) {
            Objects.requireNonNull(waits).look(look.looks()).ifPresent(this::log);
        } else if (next instanceof Next.AwaitPlayback) {
            pacer.idle();
        } else if (next instanceof Next.Halt stop) {
            halt = stop.causeAndRemedy();
            log(new Event.Fault(halt));
        } else if (!Objects.requireNonNull(waits).awaitRecording()) {
            agenda = agenda.withoutLiveEeg();
        }
    }

    private Outcome outcome() {
        String refusal = halt != null ? halt : performer.refusal();
        if (refusal != null) {
            return new Outcome.Failed(refusal);
        }
        History history = journal.history();
        int missing = session.schedule().trials().size()
                - history.completedTrials().size()
                - history.skippedTrials().size();
        if (agenda.isFulfilled(history)) {
            return new Outcome.Finished();
        }
        return controls.isStopped()
                ? new Outcome.Stopped()
                : new Outcome.Failed(
                        Text.count(missing, "trial")
                                + (history.presentations().stream()
                                                .anyMatch(one -> one.status() == TrialStatus.LOST
                                                        && !history.completedTrials()
                                                                .contains(one.trial()))
                                        ? " could not be recorded. Check the trigger cable, the electrodes and the recorder."
                                        : " could not be played without a fault. Close other programs, or raise bufferMs in the rig profile."));
    }

    private void pause(BooleanSupplier lasts) {
        log(new Event.Paused(player.playedFrames()));
        performer.startAfresh();
        booth.screen().tell(session.info().paradigm().screen().pauseText());
        while (!controls.isStopped() && lasts.getAsBoolean()) {
            pacer.idle();
            // A virtual booth would otherwise race through hours of silence.
            player.awaitNews();
        }
        if (!controls.isStopped()) {
            log(new Event.Continued(player.playedFrames()));
        }
    }

    /** All that must go on while the runner waits. */
    private void attend() {
        performer.logPresses();
        stream.newFaults().forEach(fault -> log(new Event.Fault(fault)));
        if (stream.isDown() && !ledger.isSettled() && !player.isHushed()) {
            ledger.interrupt("the EEG stream was down");
        }
        ledger.update();
        if (live != null) {
            live.newFindings().forEach(ledger::note);
        }
        player.checkHealth();
        booth.screen().checkHealth();
        for (String note = controls.takeNote(); note != null; note = controls.takeNote()) {
            log(new Event.Note(note));
        }
        if (controls.takeRepeatWish()) {
            ledger.rejectLast();
        }
        observer.status(performer.status());
    }

    private void log(Event event) {
        journal.append(event);

        if (live != null) {
            live.hear(event);
        }
        observer.journalled(event);
    }
}
