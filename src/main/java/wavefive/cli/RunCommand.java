package wavefive.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Runs a session, then reports.",
        footer = "  wavefive run paradigms/demo.json --subject 01 --rig hardware/virtual.json")
final class RunCommand extends BaseCommand {
    @Mixin
    private ParadigmOptions options;

    @Option(names = "--subject", paramLabel = "ID", required = true, description = "The listener's code.")
    private String subject;

    @Option(names = "--eeg", paramLabel = "FILE", description = "The recording to report on when the run ends.")
    private List<Path> eeg = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The session folder. Default: results/sub-ID/ses-N.")
    private @Nullable Path out;

    @Option(names = "--headless", description = "Uses the terminal, and opens no window.")
    boolean headless;

    @Override
    public Integer call() {
        return new Running(terminal()).begin(options.request(), subject, out, eeg);
    }
}
