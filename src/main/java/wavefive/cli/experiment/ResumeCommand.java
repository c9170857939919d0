package wavefive.cli.experiment;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.common.BaseCommand;
import wavefive.session.Session;

@Command(
        name = "resume",
        description =
                "Goes on with a session from its first unfinished trial, plays again those that its recording lacks, then reports.",
        footer = "  wavefive resume results/sub-01/ses-1")
public final class ResumeCommand extends BaseCommand {
    @Parameters(paramLabel = "SESSION", description = "A session folder.")
    private Path folder;

    @Option(
            names = "--rig",
            paramLabel = "RIG",
            description = "The profile of a replaced or recalibrated device. Default: the one used last.")
    private @Nullable Path rig;

    @Option(names = "--no-replay", description = "Does not play again the trials that the recording lacks.")
    private boolean keepsMissing;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() {
        return run.withWorkflow(
                terminal(),
                Session.open(folder).info().rig(),
                runWorkflow -> runWorkflow.resume(folder, rig, run.eeg(), !keepsMissing));
    }
}
