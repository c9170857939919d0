package wavefive.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.AbrAnalysis;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Cache;
import wavefive.regressor.Regressors;
import wavefive.regressor.nerve.NerveModel;
import wavefive.report.Reports;
import wavefive.report.RunFacts;
import wavefive.report.SessionFacts;
import wavefive.session.Session;
import wavefive.session.journal.History;
import wavefive.session.review.EventsTable;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionTrials;
import wavefive.ui.Terminal;

/** Analyses, writes the result files, and tells the terminal. */
final class Reporting {
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private Reporting() {}

    static Regressors regressors(Terminal terminal) {
        warnIfSlow(terminal);
        return new Regressors(Cache.standard());
    }

    static void warnIfSlow(Terminal terminal) {
        if (!NerveModel.isVectorised() && !WARNED.getAndSet(true)) {
            terminal.say("The nerve model is several times slower without Java's vector module."
                    + " Start Java with --add-modules jdk.incubator.vector.");
        }
    }

    /** With no recording, named or found, the report is behavioural. */
    static void ofSession(
            Session session, List<Path> named, AnalysisSettings settings, Path folder, Terminal terminal) {
        History history = session.history();
        EventsTable.write(session, history);
        List<Path> recordings = named.isEmpty() ? SessionRecordings.find(session, history) : named;
        AbrResult result = null;
        if (!recordings.isEmpty() && !history.completedTrials().isEmpty()) {
            result = AbrAnalysis.run(
                    recordings,
                    SessionTrials.of(session, history),
                    settings,
                    regressors(terminal),
                    terminal.progress());
            if (!named.isEmpty()) {
                SessionRecordings.remember(session, named);
            }
        }
        publish(folder, SessionFacts.of(session, history), result, terminal);
        if (recordings.isEmpty()) {
            terminal.say("There is no recording yet, so the report has no ABR. Once you have it, run:\n  "
                    + SessionFacts.analyzeCommand(session));
        }
    }

    static void publish(Path folder, RunFacts facts, @Nullable AbrResult result, Terminal terminal) {
        Path report = Reports.write(folder, facts, result);
        if (result != null) {
            result.warnings().forEach(warning -> terminal.say("Warning: " + warning));
            terminal.out().println(Reports.verdictTable(result).stripTrailing());
        }
        terminal.out().println((facts.simulated() ? "Report (simulated data): " : "Report: ") + report);
    }
}
