package wavefive.session.run;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.live.LiveEeg;
import wavefive.session.Session;
import wavefive.session.Version;
import wavefive.session.journal.Event;
import wavefive.session.journal.History;
import wavefive.session.journal.Journal;
import wavefive.session.journal.JournalException;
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
    private final Pacer pacer;
    private final Agenda agenda;
    private final Ledger ledger;
    private final Lookout lookout;
    private final Performer performer;
    private final @Nullable LiveAnalysis live;

    private int eegFaultsLogged;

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
        History history = journal.history();
        this.agenda = new Agenda(session.schedule(), history);
        this.ledger = new Ledger(player, agenda, this::log);
        this.lookout = new Lookout(session, history, live, player, pacer, ledger);
        this.performer = new Performer(session, booth, history, player, pacer, agenda, ledger, this::log);
    }

    /** The caller opens the booth and the journal, and closes them afterwards. */
    public static Outcome run(Session session, Booth booth, Journal journal, Controls controls, RunObserver observer) {
        return run(session, booth, journal, controls, observer, null);
    }

    /** @param live hears of every trial; without it, no condition finishes early */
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
        return new Agenda(session.schedule(), history).peek() == null;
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
            } while (goesOn() && agenda.peek() != null);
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
        return performer.refusal() == null && !controls.isStopped();
    }

    private void followAgenda() {
        while (goesOn()) {
            // A hush ends only once the trial that it cut is back on the agenda.
            if (player.isHushed()) {
                pacer.finish();
                // However short the pause was, the next trial must not follow hard on a cut sound or gap.
                performer.startAfresh();
            }
            controls.release(player);
            Integer next = agenda.peek();
            if (controls.isPaused()) {
                pause();
            } else if ((next == null || agenda.isFarewell(next)) && !ledger.isSettled()) {
                // A trial that is still open may have to be played again.
                pacer.idle();
            } else if (next == null) {
                break;
            } else if (session.schedule().steps().get(next) instanceof Step.Trial trial && lookout.isDueBefore(trial)) {
                lookout.lookBefore(trial).ifPresent(look -> {
                    log(look);
                    agenda.skip(journal.history().skippedTrials());
                });
            } else {
                performer.perform(next);
            }
        }
    }

    private Outcome outcome() {
        String refusal = performer.refusal();
        if (refusal != null) {
            return new Outcome.Failed(refusal);
        }
        History history = journal.history();
        int missing = session.schedule().trials().size()
                - history.completedTrials().size()
                - history.skippedTrials().size();
        if (missing == 0 && !agenda.hasQuestionLeft()) {
            return new Outcome.Finished();
        }
        return controls.isStopped()
                ? new Outcome.Stopped()
                : new Outcome.Failed(
                        Text.count(missing, "trial")
                                + " could not be played without a fault. Close other programs, or raise bufferMs in the rig profile.");
    }

    private void pause() {
        log(new Event.Paused(player.playedFrames()));
        performer.startAfresh();
        booth.screen().tell("A short pause.");
        while (controls.isPaused() && !controls.isStopped()) {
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
        logEegFaults();
        ledger.update();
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

    private void logEegFaults() {
        LiveEeg eeg = booth.eeg();
        List<String> faults = eeg == null ? List.of() : eeg.faults();
        while (eegFaultsLogged < faults.size()) {
            log(new Event.Fault(faults.get(eegFaultsLogged++)));
        }
    }

    private void log(Event event) {
        journal.append(event);
        lookout.hear(event);
        if (live != null) {
            live.hear(event);
        }
        observer.journalled(event);
    }
}
