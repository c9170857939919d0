package wavefive.cli.experiment;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.Home;
import wavefive.cli.workflow.Experiment;
import wavefive.rig.profile.RigProfile;

@Command(
        name = "run",
        description = "Runs a session, then reports.",
        footer = "  wavefive run paradigms/demo.json --subject 01 --rig hardware/virtual.json")
public final class RunCommand extends BaseCommand {
    @Mixin
    private ParadigmOptions options;

    @Option(names = "--subject", paramLabel = "ID", required = true, description = "The listener's code.")
    private String subject;

    @Option(names = "--out", paramLabel = "DIR", description = "The session folder. Default: results/sub-ID/ses-N.")
    private @Nullable Path out;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() {
        Experiment.Request request = options.request();
        return run.withWorkflow(
                terminal(),
                RigProfile.read(Home.rig(request.rig())),
                runWorkflow -> runWorkflow.begin(request, subject, out, run.eeg()));
    }
}
