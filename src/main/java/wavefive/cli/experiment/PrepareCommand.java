package wavefive.cli.experiment;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.workflow.Experiment;
import wavefive.cli.workflow.ReportWorkflow;
import wavefive.cli.workflow.RunWorkflow;
import wavefive.io.Cache;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.report.preview.Preview;

@Command(
        name = "prepare",
        description =
                "Builds a paradigm's sounds and regressors ahead of time, and writes a page to see and hear them.",
        footer = "  wavefive prepare paradigms/demo.json")
public final class PrepareCommand extends BaseCommand {
    @Mixin
    private ParadigmOptions options;

    @Option(names = "--out", paramLabel = "FILE", description = "The preview page. Default: results/preview/NAME.html.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Experiment.Request request = options.request();
        String name = String.valueOf(request.paradigm().getFileName()).replaceFirst("(?i)\\.json$", "");
        Path page = out != null
                ? out
                : RunWorkflow.RESULTS.resolve("preview").resolve(SafeFiles.distinctNamePart(name) + ".html");
        SafeFiles.requireEnding(page, ".html");
        Experiment experiment = Experiment.prepare(request, terminal().progress());
        experiment.stimuli().notes().forEach(note -> terminal().say("Note: " + note));
        // First, since it can be read while the regressors take their minutes.
        Preview.write(
                page,
                experiment.paradigm().name(),
                experiment.stimuli(),
                experiment.schedule(),
                terminal().progress());
        terminal().out().println("Preview: " + page);
        terminal().out().flush();
        experiment.prepareRegressors(
                ReportWorkflow.regressors(operator()), terminal().progress());
        terminal()
                .out()
                .println(Text.count(experiment.schedule().clips().size(), "sound")
                        + " and their regressors are ready in "
                        + Cache.standard().folder());
        return ExitStatus.DONE;
    }
}
