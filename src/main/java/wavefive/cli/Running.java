package wavefive.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.rig.Booth;
import wavefive.rig.devices.Outputs;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.TrialStatus;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.run.Controls;
import wavefive.session.run.Gains;
import wavefive.session.run.Outcome;
import wavefive.session.run.RunObserver;
import wavefive.session.run.Runner;
import wavefive.simulation.VirtualBooth;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalScreen;

/** Takes an experiment through its session to the report, in a terminal. */
record Running(Terminal terminal) {
    int begin(Experiment.Request request, String subject, @Nullable Path out, List<Path> eeg) {
        if (subject.isBlank()) {
            throw new InputException("The subject's code is empty. Give one, such as --subject 01.");
        }
        if (out != null) {
            Session.requireUnused(out);
        }
        Experiment experiment = Experiment.prepare(request, terminal.progress());
        Gains.requireHeadroom(experiment.schedule(), experiment.rig());
        experiment.prepareRegressors(Reporting.regressors(terminal), terminal.progress());
        Path folder = Objects.requireNonNullElseGet(out, () -> Session.nextFolder(Path.of("results"), subject));
        Session session = experiment.createSession(folder, subject);
        terminal.say("Playing " + Text.duration(session.schedule().seconds()) + " of \""
                + experiment.paradigm().name() + "\" on " + experiment.rig().name()
                + (experiment.rig().simulated() ? " (simulated)." : "."));
        Outcome outcome = play(session);
        if (outcome instanceof Outcome.Failed failed) {
            terminal.say(failed.causeAndRemedy());
        }
        List<Path> present = eeg.stream().filter(Files::exists).toList();
        Reporting.ofSession(session, present, SessionAnalysis.settings(session), folder, terminal);
        return outcome instanceof Outcome.Finished ? BaseCommand.DONE : BaseCommand.INTERRUPTED;
    }

    private Outcome play(Session session) {
        try (Journal journal = Journal.open(session.journalFile());
                Booth booth = open(session);
                Progress.Task task = terminal.progress()
                        .begin("Playing", session.schedule().trials().size())) {
            return Runner.run(session, booth, journal, new Controls(), new RunObserver() {
                @Override
                public void journalled(Event event) {
                    task.advance(
                            event instanceof Event.TrialEnded end && end.status() == TrialStatus.COMPLETED ? 1 : 0);
                }
            });
        }
    }

    private Booth open(Session session) {
        RigProfile rig = session.info().rig();
        if (rig.simulated()) {
            var booth = new VirtualBooth(
                    rig, SessionRecordings.fresh(session), session.info().seed());
            return new Booth(rig, booth.output(), booth.screen());
        }
        return new Booth(rig, Outputs.open(rig), new TerminalScreen(terminal));
    }
}
