package wavefive.cli.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.AbrAnalysis;
import wavefive.analysis.SessionSums;
import wavefive.analysis.further.Further;
import wavefive.analysis.further.FurtherAnalyses;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Threshold;
import wavefive.analysis.section.Section;
import wavefive.cli.common.ExitStatus;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Step;
import wavefive.regressor.Regressors;
import wavefive.regressor.nerve.NerveModel;
import wavefive.report.Reports;
import wavefive.report.ThresholdSections;
import wavefive.report.facts.RunDescription;
import wavefive.report.facts.RunFacts;
import wavefive.report.facts.SessionFacts;
import wavefive.report.page.ResponseGroups;
import wavefive.session.Session;
import wavefive.session.journal.SessionState;
import wavefive.session.review.EventsTable;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionTrials;
import wavefive.ui.Operator;

/** Analyses, writes the result files, and tells the operator. */
public final class ReportWorkflow {
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private static final String PENDING = "Still being computed: reload this page later."
            + " If WaveFive was closed before it ended, run wavefive analyze again.";

    /** An ABR, and what it came from. */
    public record Analysed(List<Path> recordings, List<PlayedTrial> trials, AbrResult result) {}

    private ReportWorkflow() {}

    public static Regressors regressors(Operator operator) {
        warnIfSlow(operator);
        return new Regressors(Cache.standard());
    }

    public static void warnIfSlow(Operator operator) {
        if (!NerveModel.isVectorised() && !WARNED.getAndSet(true)) {
            operator.say("The nerve model is several times slower without Java's vector module."
                    + " Start Java with --add-modules jdk.incubator.vector.");
        }
    }

    /** The report at the end of a run, and its exit status. A report is written even if the analysis fails. */
    public static int afterRun(Session session, List<Path> named, @Nullable SessionSums live, Operator operator) {
        SessionState state = session.state();
        try {
            List<Path> recordings = named;
            if (named.isEmpty()
                    && !state.completedTrials().isEmpty()
                    && session.schedule().needsEeg()
                    && !session.info().rig().simulated()) {
                recordings = SessionRecordings.find(session, state);
                recordings.forEach(file -> operator.say("Found the recording " + file + "."));
                if (recordings.isEmpty() || SessionRecordings.lacksLaterTake(session, state)) {
                    recordings = Stream.concat(recordings.stream(), operator.recordingsOf(session).stream())
                            .map(file -> file.toAbsolutePath().normalize())
                            .distinct()
                            .toList();
                }
            }
            ofSession(
                    session,
                    recordings,
                    SessionAnalysis.settings(session),
                    session.info().paradigm().analysis().further(),
                    session.folder(),
                    live,
                    operator);
            return ExitStatus.DONE;
        } catch (InputException e) {
            operator.say("The recording could not be analysed. " + e.getMessage());
            behavioural(session, state, session.folder(), operator);
            // A recording that has yet to be copied over is no fault.
            return !named.isEmpty() && named.stream().noneMatch(Files::exists) ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
        } catch (RuntimeException | OutOfMemoryError e) {
            behavioural(session, state, session.folder(), operator);
            throw e;
        }
    }

    /** An earlier report with an ABR of the same trials says more, so it stays. */
    private static void behavioural(Session session, SessionState state, Path folder, Operator operator) {
        String command = "\n  " + SessionFacts.analyzeCommand(session);
        if (Reports.hasResponsesSince(folder, state.lastTrialTime())) {
            operator.say("The earlier report in " + folder + " is kept. To make it anew, run:" + command);
        } else {
            announce(folder, SessionFacts.of(session, state), null, List.of(), operator);
            operator.say("The report has no ABR. Once you have the recording, run:" + command);
        }
    }

    /** With no recording, named or found, the report is behavioural. */
    public static void ofSession(
            Session session,
            List<Path> named,
            AnalysisSettings settings,
            List<Further> further,
            Path folder,
            @Nullable SessionSums live,
            Operator operator) {
        SessionState state = session.state();
        EventsTable.write(session, state);
        if (!session.schedule().needsEeg() && !session.schedule().adaptation().isEmpty()) {
            announce(folder, SessionFacts.of(session, state), null, List.of(), operator);
            return;
        }
        List<Path> recordings = named.isEmpty() ? SessionRecordings.find(session, state) : named;
        if (recordings.isEmpty() || state.completedTrials().isEmpty()) {
            behavioural(session, state, folder, operator);
            return;
        }
        List<PlayedTrial> trials = SessionTrials.of(session, state);
        AbrResult result =
                AbrAnalysis.run(recordings, trials, settings, regressors(operator), operator.progress(), live);
        if (!named.isEmpty()) {
            SessionRecordings.remember(session, named);
        }
        missingTrials(session, state, result).ifPresent(operator::say);
        publish(folder, SessionFacts.of(session, state), new Analysed(recordings, trials, result), further, operator);
    }

    /** Empty if the analysis used every completed trial. */
    private static Optional<String> missingTrials(Session session, SessionState state, AbrResult result) {
        List<Step.Trial> planned = session.schedule().trials();
        long missing = state.completedTrials().stream()
                        .filter(trial -> !planned.get(trial - 1).practice())
                        .count()
                - result.trials().used();
        return Optional.of("The recording lacks " + Text.count(missing, "trial")
                        + ". If the listener is still there, play them again:\n  wavefive resume "
                        + Text.quotedForShell(session.folder().toString()))
                .filter(any -> missing > 0);
    }

    /** The ABR is written and announced first. The report is written again when the further analyses have ended. */
    public static void publish(Path folder, RunFacts facts, Analysed abr, List<Further> further, Operator operator) {
        announce(folder, facts, abr.result, FurtherAnalyses.without(further, PENDING), operator);
        if (further.isEmpty()) {
            return;
        }
        operator.say("The ABR report is ready. Now running " + further.size() + " further "
                + (further.size() == 1 ? "analysis." : "analyses."));
        List<Section> sections;
        try {
            sections = AbrAnalysis.withData(
                    abr.recordings,
                    abr.trials,
                    abr.result,
                    regressors(operator),
                    operator.progress(),
                    analysisData -> FurtherAnalyses.run(further, analysisData));
        } catch (InputException e) {
            sections = FurtherAnalyses.without(further, "Not computed. " + e.getMessage());
        }
        sections.stream()
                .filter(Section::isEmpty)
                .forEach(section -> operator.say("Warning: " + section.title() + ": " + section.method()));
        operator.say("The further analyses are now in "
                + Reports.write(folder, facts, abr.result, sections, operator.progress()) + ".");
    }

    private static void announce(
            Path folder, RunFacts facts, @Nullable AbrResult result, List<Section> further, Operator operator) {
        Path report = Reports.write(folder, facts, result, further, operator.progress());
        if (result != null) {
            result.notes().forEach(operator::say);
            RunDescription.warnings(result).forEach(warning -> operator.say("Warning: " + warning));
        }
        List<Threshold> thresholds = ThresholdSections.all(facts, result);
        ThresholdSections.warnings(thresholds).forEach(warning -> operator.say("Warning: " + warning));
        operator.reported(new Operator.Results(
                report,
                facts.simulated(),
                ((result == null ? "" : Reports.verdictTable(result))
                                + thresholds.stream()
                                        .map(one ->
                                                ThresholdSections.sentence(one).replace('−', '-') + "\n")
                                        .collect(Collectors.joining()))
                        .stripTrailing(),
                result == null || !result.settings().measuresAbr()
                        ? List.of()
                        : ResponseGroups.of(result).all(),
                Stream.concat(
                                ThresholdSections.of(facts, result).stream(),
                                result == null || result.settings().measuresAbr()
                                        ? Stream.empty()
                                        : result.measured().sections().stream())
                        .toList()));
    }
}
