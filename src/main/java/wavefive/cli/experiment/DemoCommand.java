package wavefive.cli.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.Home;
import wavefive.cli.workflow.Experiment;
import wavefive.cli.workflow.Running;

@Command(
        name = "demo",
        description = "Runs a short session of clicks, speech and music on a simulated listener, and reports.",
        footer = "  wavefive demo --out results/first-try")
public final class DemoCommand extends BaseCommand {
    private static final long SEED = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "The session folder. Default: results/sub-demo/ses-N.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        var request = new Experiment.Request(
                Home.folder().resolve("paradigms/demo.json"),
                Home.folder().resolve("hardware/virtual-demo.json"),
                Map.of(),
                null,
                SEED);
        return new Running(operator()).begin(request, "demo", out, List.of());
    }
}
