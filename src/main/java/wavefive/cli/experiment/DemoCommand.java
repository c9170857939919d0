package wavefive.cli.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.Home;
import wavefive.cli.workflow.Experiment;
import wavefive.cli.workflow.RunWorkflow;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;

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
        return new RunWorkflow(operator()).begin(request, "demo", out == null ? fallbackFolder() : out, List.of());
    }

    /** A temporary folder if the usual one cannot be written, as in a read-only installation; otherwise null. */
    private @Nullable Path fallbackFolder() {
        Path results = RunWorkflow.RESULTS.toAbsolutePath();
        if (Files.isWritable(Files.exists(results) ? results : SafeFiles.folderOf(results))) {
            return null;
        }
        try {
            Path folder = Files.createTempDirectory("wavefive-demo-");
            terminal().say("The folder " + results + " cannot be written, so the demo goes to " + folder + ".");
            return folder;
        } catch (IOException e) {
            throw new InputException(results, "cannot be written. Name another folder with --out.");
        }
    }
}
