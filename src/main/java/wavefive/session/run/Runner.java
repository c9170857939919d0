package wavefive.session.run;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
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
import wavefive.session.play.Cue;
import wavefive.session.play.Player;
import wavefive.session.safety.Guard;

/**
 * Runs one take: all that the journal does not yet show as done, through one opening of the output. A first run, a
 * resumed one and one after a lost device are all the same thing.
 *
 * <p>It does the disk work, one trial ahead of the audio thread.
 */
public final class Runner {
    /** Before the first sound and after an answer, so that filters settle and the hand is still again. */
    private static final double SETTLE_SECONDS = 1;
    /** After the last sound, so that the recording holds its late response. */
    private static final double TAIL_SECONDS = 1;

    private final Session session;
    private final Booth booth;
    private final Journal journal;
    private final Guard guard;
    private final Gauges gauges;
    private final Controls controls;
    private final RunObserver observer;
    private final Player player;
    private final Pacer pacer;
    private final Dialogue dialogue;
    private final Agenda agenda;
    private final Ledger ledger;
    private final Lookout lookout;
    private final @Nullable LiveAnalysis live;
    private final boolean detecting;
    /** Filled by whichever thread sees a press. */
    private final Queue<Event.Pressed> presses = new ConcurrentLinkedQueue<>();

    private int nextPresentation;
    private int eegFaultsLogged;
    private int lastStep = -1;
    private boolean fixating;
    private @Nullable String refusal;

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
        this.dialogue = new Dialogue(booth.screen(), pacer);
        History history = journal.history();
        this.agenda = new Agenda(session.schedule(), history);
        this.guard = new Guard(session, booth.rig(), history);
        this.gauges = new Gauges(session.schedule());
        this.ledger = new Ledger(player, agenda, this::log);
        this.lookout = new Lookout(session, history, live, player, pacer, ledger);
        this.detecting = session.schedule().trials().stream().anyMatch(trial -> trial.detection() != null);
        this.nextPresentation = history.nextPresentation();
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
        return refusal == null && !controls.isStopped();
    }

    private void followAgenda() {
        while (goesOn()) {
            // A hush ends only once the trial that it cut is back on the agenda.
            if (player.isHushed()) {
                pacer.finish();
                // However short the pause was, the next trial must not follow hard on a cut sound or gap.
                fixating = false;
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
            } else {
                perform(next);
            }
        }
    }

    private Outcome outcome() {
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

    private void perform(int index) {
        Step step = session.schedule().steps().get(index);
        if (step instanceof Step.Trial trial && lookout.isDueBefore(trial)) {
            lookout.lookBefore(trial).ifPresent(look -> {
                log(look);
                agenda.skip(journal.history().skippedTrials());
            });
        } else if (step instanceof Step.Trial trial) {
            play(index, trial);
        } else if (step instanceof Step.Show show && agenda.isFarewell(index) && isLast(index)) {
            booth.screen().tell(show.text());
            finish(index, new Event.Shown(index));
        } else if (step instanceof Step.Show show) {
            if (clearScreenFor(index) && dialogue.confirm(show.text())) {
                finish(index, new Event.Shown(index));
            }
        } else if (step instanceof Step.Rest rest) {
            if (clearScreenFor(index) && dialogue.show(rest.text(), rest.seconds())) {
                finish(index, new Event.Shown(index));
            }
        } else if (step instanceof Step.Ask planned && clearScreenFor(index)) {
            Step.Ask question = agenda.asked(index, planned);
            Event.Answered answer = dialogue.ask(index, question);
            if (answer != null) {
                finish(index, answer);
                dialogue.giveFeedback(question, answer);
            }
        }
    }

    private boolean isLast(int index) {
        return index == session.schedule().steps().size() - 1;
    }

    private void play(int index, Step.Trial trial) {
        String prompt = promptFor(index, trial);
        if (prompt != null && !(clearScreenFor(index) && dialogue.confirm(prompt))) {
            return;
        }
        Cue cue;
        try {
            cue = Cues.load(session, booth.rig(), guard, trial, nextPresentation);
        } catch (InputException e) {
            // The trial that is playing has passed its own check, and may end.
            refusal = "Trial " + trial.number() + " was not played. " + e.getMessage();
            log(new Event.Fault(refusal));
            return;
        }
        if (!fixating) {
            if (detecting) {
                booth.screen().watch(device -> presses.add(new Event.Pressed(player.currentFrame(), device)));
            } else {
                booth.screen().fixate();
            }
            fixating = true;
            pacer.startSilence(SETTLE_SECONDS);
        }
        try {
            pacer.start(cue);
        } finally {
            // Also when the device fails at that moment, so that the trial is named and counts towards the dose.
            if (cue.hasStarted()) {
                agenda.remove(index);
                lastStep = index;
                guard.count(session.schedule().clipOf(trial));
                gauges.begin(trial, cue);
                ledger.begin(index, trial.number(), nextPresentation++, cue);
            }
        }
    }

    /** A trial that is played out of turn lacks whatever told the listener which stream to follow. */
    private @Nullable String promptFor(int index, Step.Trial trial) {
        boolean reminds = trial.prompt() == null && trial.attended() != null && index != lastStep + 1;
        return reminds ? "Listen to: " + trial.attended() : trial.prompt();
    }

    /** Lets the last sound end before a text appears. False if the step is no longer the next. */
    private boolean clearScreenFor(int index) {
        if (!pacer.hearOut() || !Integer.valueOf(index).equals(agenda.peek())) {
            return false;
        }
        fixating = false;
        return true;
    }

    private void pause() {
        log(new Event.Paused(player.playedFrames()));
        fixating = false;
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
        for (Event.Pressed press = presses.poll(); press != null; press = presses.poll()) {
            log(press);
        }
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
        observer.status(gauges.read(player.playedFrames(), guard.dosePercent()));
    }

    private void logEegFaults() {
        LiveEeg eeg = booth.eeg();
        List<String> faults = eeg == null ? List.of() : eeg.faults();
        while (eegFaultsLogged < faults.size()) {
            log(new Event.Fault(faults.get(eegFaultsLogged++)));
        }
    }

    private void finish(int index, Event event) {
        log(event);
        agenda.remove(index);
        lastStep = index;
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
