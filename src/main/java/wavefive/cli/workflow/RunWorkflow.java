package wavefive.cli.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.SessionSums;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.common.Home;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Journal;
import wavefive.session.journal.SessionState;
import wavefive.session.live.NoiseForecast;
import wavefive.session.review.MissingTrials;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionRigs;
import wavefive.session.run.Runner;
import wavefive.session.safety.Preflight;
import wavefive.session.safety.Preflight.Status;
import wavefive.session.safety.Resolution;
import wavefive.session.safety.StreamCheck;
import wavefive.ui.Operator;
import wavefive.ui.RunState;

/** The way from a paradigm or an unfinished session to the report, in a terminal and in the console alike. */
public record RunWorkflow(Operator operator) {
    public static final Path RESULTS = Path.of("results");

    public int begin(Experiment.Request request, String typedSubject, @Nullable Path out, List<Path> eeg) {
        String subject = typedSubject.strip();
        if (subject.isEmpty()) {
            throw new InputException("The subject's code is empty. Give one, such as --subject 01.");
        }
        if (!Text.isName(subject)) {
            throw new InputException("The subject's code needs " + Text.NAME_RULE + ". Give one such as 01.");
        }
        if (out != null) {
            Session.requireUnused(out);
        }
        Experiment experiment = Experiment.prepare(request, subject, operator.progress());
        RigProfile rig = experiment.rig();
        String name = experiment.paradigm().name();
        Optional<Session> unfinished =
                out == null ? UnfinishedSessions.latest(RESULTS, subject, name, rig.simulated()) : Optional.empty();
        if (unfinished.isPresent() && prefersToResume(unfinished.get())) {
            return resume(unfinished.get().folder(), request.rig(), eeg, true);
        }
        Supplier<Path> folder = () -> Objects.requireNonNullElseGet(out, () -> Session.nextFolder(RESULTS, subject));
        Preflight preflight = Preflight.of(experiment.schedule(), rig, folder.get(), subject, SessionState.EMPTY)
                .withResolution(experiment.schedule(), experiment.stimuli()::locate, rig);
        List<Preflight.Item> checks = new ArrayList<>(PreflightList.of(
                experiment.schedule(), preflight, experiment.stimuli().notes()));
        PreflightList.stopping(experiment.paradigm(), experiment.schedule(), rig)
                .ifPresent(checks::add);
        PreflightList.cap(experiment.paradigm(), rig).ifPresent(checks::add);
        if (PreflightList.passes(checks)) {
            experiment.prepareRegressors(ReportWorkflow.regressors(operator), operator.progress());
        }
        return conduct(
                title(name, subject, rig),
                rig,
                checks,
                output -> deviceChecks(output, rig, experiment.schedule(), experiment.stimuli()::locate, folder.get()),
                () -> NoiseForecast.of(experiment.paradigm(), experiment.schedule(), experiment.stimuli()::locate),
                () -> experiment.createSession(folder.get(), subject, operator.progress()),
                eeg);
    }

    /**
     * @param rigFile a profile to use from here on, or null for the one used last
     * @param replays whether the trials that the recordings lack are played again
     */
    public int resume(Path folder, @Nullable Path rigFile, List<Path> eeg, boolean replays) {
        Session session = Session.open(folder);
        SessionState journalled;
        // Opened for writing, which is refused while the session runs elsewhere.
        try (Journal journal = Journal.open(session.journalFile())) {
            journalled = journal.state();
        }
        session.plannedTrialsOf(journalled);
        session.verifyStimuli(operator.progress());
        MissingTrials missing = replays ? missingTrials(session, journalled, eeg) : MissingTrials.NONE;
        SessionState sessionState = missing.applyTo(journalled);
        if (Runner.isFinished(session, sessionState)) {
            operator.say("This session is finished, so nothing is played.");
            return ReportWorkflow.afterRun(session, eeg, null, operator);
        }
        RigProfile rig =
                rigFile == null ? SessionRigs.latest(session) : SessionRigs.replacement(session, Home.rig(rigFile));
        List<Preflight.Item> checks = new ArrayList<>(PreflightList.of(
                session.schedule(),
                Preflight.of(session.schedule(), rig, folder, session.info().subject(), sessionState)
                        .withResolution(session.schedule(), session::stimulus, rig),
                List.of()));
        if (!missing.losses().isEmpty()) {
            checks.add(0, new Preflight.Item(Status.NOTE, "Missing trials", missing.sentence()));
        }
        checks.add(0, new Preflight.Item(Status.OK, "Resuming", stateOf(session, sessionState)));
        var paradigm = session.info().paradigm();
        PreflightList.stopping(paradigm, session.schedule(), rig).ifPresent(checks::add);
        if (PreflightList.passes(checks)) {
            ReportWorkflow.regressors(operator)
                    .prepare(
                            SessionAnalysis.regressorsNeeded(paradigm, session.schedule(), session::stimulus),
                            operator.progress());
        }
        return conduct(
                title(paradigm.name(), session.info().subject(), rig),
                rig,
                checks,
                output -> deviceChecks(output, rig, session.schedule(), session::stimulus, folder),
                () -> NoiseForecast.of(paradigm, session.schedule(), session::stimulus),
                () -> noteLosses(session, missing, !eeg.isEmpty()),
                // The files that were searched lack the trials to come, so the report must look further.
                missing.losses().isEmpty() || !missing.recordings().equals(eeg) ? eeg : List.of());
    }

    /** A recording that cannot be searched must not keep the session from going on. */
    private MissingTrials missingTrials(Session session, SessionState sessionState, List<Path> eeg) {
        try {
            return MissingTrials.in(
                    eeg.isEmpty()
                            ? SessionRecordings.find(session, sessionState)
                            : eeg.stream().filter(Files::exists).toList(),
                    session,
                    sessionState);
        } catch (InputException e) {
            operator.say("The recording was not searched for missing trials. " + e.getMessage());
            return MissingTrials.NONE;
        }
    }

    /** Only once the operator has agreed to start. */
    private static Session noteLosses(Session session, MissingTrials missing, boolean named) {
        if (!missing.losses().isEmpty()) {
            if (named) {
                SessionRecordings.remember(session, missing.recordings());
            }
            try (Journal journal = Journal.open(session.journalFile())) {
                missing.losses().forEach(journal::append);
            }
        }
        return session;
    }

    /** The session is asked for only once the devices are open, so that a refusal leaves no folder behind. */
    private int conduct(
            String title,
            RigProfile rig,
            List<Preflight.Item> planChecks,
            Function<AudioOutput, List<Preflight.Item>> deviceChecks,
            Supplier<NoiseForecast> outlook,
            Supplier<Session> made,
            List<Path> eeg) {
        List<Preflight.Item> checks = new ArrayList<>(planChecks);
        Session session;
        int status;
        SessionSums live;
        try (var sessionLoop = new SessionLoop(rig, operator)) {
            if (PreflightList.passes(checks) && !rig.simulated()) {
                try {
                    checks.addAll(deviceChecks.apply(sessionLoop.openEarly().output()));
                } catch (DeviceException e) {
                    checks.add(new Preflight.Item(Status.FAILED, "Devices", String.valueOf(e.getMessage())));
                }
            }
            if (!operator.confirmsStart(title, rig, checks, outlook) || !PreflightList.passes(checks)) {
                operator.say("Nothing was played.");
                return PreflightList.passes(planChecks) ? ExitStatus.INTERRUPTED : ExitStatus.BAD_INPUT;
            }
            session = made.get();
            status = sessionLoop.play(session) ? ExitStatus.DONE : ExitStatus.INTERRUPTED;
            live = sessionLoop.liveTotals();
        }
        int reported = ReportWorkflow.afterRun(session, eeg, live, operator);
        return status == ExitStatus.DONE ? reported : status;
    }

    private static List<Preflight.Item> deviceChecks(
            AudioOutput output, RigProfile rig, Schedule schedule, Function<String, Path> locate, Path folder) {
        List<Preflight.Item> checks =
                new ArrayList<>(List.of(new Preflight.Item(Status.OK, "Devices", output.description())));
        if (output.sampleBits() < Resolution.bitsOf(rig)) {
            checks.add(
                    new Preflight.Item(
                            Status.NOTE,
                            "Sample width",
                            "The driver gave 16 bits, though the card may have more. ASIO reaches them where WASAPI does not."));
            Resolution.check(schedule, locate, rig, output.sampleBits()).ifPresent(checks::add);
        }
        checks.addAll(StreamCheck.of(rig, schedule.seconds(), folder));
        return checks;
    }

    private boolean prefersToResume(Session session) {
        return operator.wantsToResume(
                session.folder(),
                "Subject " + session.info().subject() + " has an unfinished session of this paradigm. "
                        + stateOf(session, session.state()));
    }

    private static String stateOf(Session session, SessionState sessionState) {
        var state = new RunState(session.schedule(), sessionState);
        return "Begun on " + session.info().created().replaceFirst("T.*", "") + ", it has " + state.trialsDone()
                + " trials done and " + state.timeLeft() + " left.";
    }

    private static String title(String paradigm, String subject, RigProfile rig) {
        return paradigm + ": subject " + subject + " on " + rig.name() + (rig.simulated() ? " (simulated)" : "");
    }
}
