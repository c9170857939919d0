package wavefive.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import wavefive.io.Cache;
import wavefive.io.Text;

@Command(
        name = "prepare",
        description = "Builds a paradigm's sounds and regressors ahead of time, so that a run starts at once.",
        footer = "  wavefive prepare paradigms/demo.json")
final class PrepareCommand extends BaseCommand {
    @Mixin
    private ParadigmOptions options;

    @Override
    public Integer call() {
        Experiment experiment = Experiment.prepare(options.request(), terminal().progress());
        experiment.stimuli().notes().forEach(note -> terminal().say("Note: " + note));
        experiment.prepareRegressors(
                Reporting.regressors(operator()), terminal().progress());
        terminal()
                .out()
                .println(Text.count(experiment.schedule().clips().size(), "sound")
                        + " and their regressors are ready in "
                        + Cache.standard().folder());
        return DONE;
    }
}
