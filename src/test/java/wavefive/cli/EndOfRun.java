package wavefive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import wavefive.analysis.SessionSums;
import wavefive.cli.workflow.ReportWorkflow;
import wavefive.io.Progress;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.regressor.Regressors;
import wavefive.rig.live.LiveEeg;
import wavefive.session.IdentityCode;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;

/**
 * Prints the seconds from the end of a {@link SimulatedStudy}'s last trial to its report, by the calls that end a run.
 *
 * <p>Arguments: the session folder, a copy of it to work in, and {@code file} or {@code live}.
 */
public final class EndOfRun {
    private static final int MARKERS_PER_TRIAL = IdentityCode.BITS + 2;
    /** Drawing the responses after every trial, as a real run has time to do, would make the replay slow. */
    private static final int TRIALS_IN_ARREARS = 60;

    private EndOfRun() {}

    public static void main(String[] args) throws IOException {
        Session original = Session.open(Path.of(args[0]));
        Session session = Session.open(Path.of(args[1]));
        var operator = new TerminalOperator(Terminal.system());
        Regressors regressors = ReportWorkflow.regressors(operator);
        // As before a run, they are made from the sounds under other names than the session gives them.
        regressors.prepare(
                SessionAnalysis.regressorsNeeded(session.info().paradigm(), session.schedule(), original::stimulus),
                Progress.SILENT);
        long start = System.nanoTime();
        SessionSums sessionSums = null;
        if (args[2].equals("live")) {
            Path header = SessionRecordings.find(session, session.state()).get(0);
            try (var live = LiveAnalysis.start(session, SessionState.EMPTY, saved(header), regressors, view -> {})) {
                Event lastEnd = replay(session, header, live);
                start = System.nanoTime();
                live.onEvent(lastEnd);
                sessionSums = live.finish().orElseThrow();
            }
        }
        int status = ReportWorkflow.afterRun(session, List.of(), sessionSums, operator);
        System.out.println((System.nanoTime() - start) / 1e9);
        System.exit(status);
    }

    /** Lets the markers arrive anew, and the analysis catch up with all but the last trial, whose end is returned. */
    private static Event replay(Session session, Path header, LiveAnalysis live) throws IOException {
        Path file = header.resolveSibling(header.getFileName().toString().replace(".vhdr", ".vmrk"));
        List<String> lines = Files.readAllLines(file);
        List<Event.TrialStarted> starts = session.state().events(Event.TrialStarted.class);
        List<Event.TrialEnded> ends = session.state().events(Event.TrialEnded.class);
        int written = lines.size() - MARKERS_PER_TRIAL * starts.size();
        live.onEvent(session.state().events(Event.Opened.class).get(0));
        Files.delete(file);
        Files.write(file, lines.subList(0, written));
        for (int i = 0; i < starts.size(); i++, written += MARKERS_PER_TRIAL) {
            if (i > 0) {
                live.onEvent(ends.get(i - 1));
            }
            if (i % TRIALS_IN_ARREARS == 0 || i == starts.size() - 1) {
                live.responses(List.of()).join();
            }
            Files.write(file, lines.subList(written, written + MARKERS_PER_TRIAL), StandardOpenOption.APPEND);
            live.onEvent(starts.get(i));
        }
        return ends.get(ends.size() - 1);
    }

    private static LiveEeg saved(Path header) {
        try (Recording recording = Recordings.open(header)) {
            return new Saved(List.of(
                    new LiveEeg.Part(header, recording.rateHz(), SimulatedStudy.CHANNELS, recording.samples())));
        }
    }

    /** Stands in for a stream whose EEG is all on the disk. */
    private record Saved(List<LiveEeg.Part> parts) implements LiveEeg {
        @Override
        public State state() {
            return State.FLOWING;
        }

        @Override
        public Strip recent(double seconds) {
            return null;
        }

        @Override
        public List<Mark> recentMarks() {
            return List.of();
        }

        @Override
        public List<Impedance> impedances() {
            return List.of();
        }

        @Override
        public List<String> faults() {
            return List.of();
        }
    }
}
