package wavefive.cli.workflow;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.cli.common.ExitStatus;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.report.Reports;
import wavefive.report.group.data.SavedSummary;
import wavefive.rig.bench.RigFile;
import wavefive.rig.profile.ControlResult;
import wavefive.session.Session;
import wavefive.ui.Operator;

/** A session of clicks that nobody can hear, judged as any other. What it finds is kept with the rig. */
public final class ControlRun {
    private static final Path PARADIGM = Path.of("control-run");
    private static final String SUBJECT = "control";

    private ControlRun() {}

    /**
     * Gives the exit status.
     *
     * @param levelDb in dB peSPL, as typed; null for the paradigm's own
     */
    public static int of(Path rigFile, @Nullable String levelDb, List<Path> eeg, Operator operator) {
        Path folder = Session.nextFolder(RunWorkflow.RESULTS, SUBJECT);
        operator.say(
                "A control run: the electrodes are on a person, the earphones lie as usual, and both sound tubes are clamped.");
        int status = new RunWorkflow(operator)
                .begin(
                        new Experiment.Request(
                                PARADIGM, rigFile, levelDb == null ? Map.of() : Map.of("levelDb", levelDb), null, null),
                        SUBJECT,
                        folder,
                        eeg);
        if (status != ExitStatus.DONE || !Reports.hasResponsesSince(folder, Instant.EPOCH)) {
            operator.say("The control run has no result, so the profile is as it was.");
            return status == ExitStatus.DONE ? ExitStatus.INTERRUPTED : status;
        }
        List<SavedSummary.SavedResponse> found = SavedSummary.read(folder).responses();
        Clip clip = Session.open(folder).schedule().clips().values().iterator().next();
        var result = new ControlResult(
                RigSteps.today().toString(),
                Text.number(clip.levelDb()) + " " + clip.levelKind().unit(),
                found.stream().anyMatch(SavedSummary.SavedResponse::isPresent),
                (double) Math.round(1000
                        * found.stream()
                                .mapToDouble(SavedSummary.SavedResponse::noise)
                                .max()
                                .orElseThrow()));
        operator.say("Control run of " + result.figures() + ".");
        result.doubts().forEach(doubt -> operator.say("FAILED: " + doubt));
        RigFile.save(rigFile, result);
        return result.response() ? ExitStatus.INTERRUPTED : ExitStatus.DONE;
    }
}
