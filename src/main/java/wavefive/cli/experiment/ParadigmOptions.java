package wavefive.cli.experiment;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.workflow.Experiment;

/** The options of every command that starts from a paradigm. */
final class ParadigmOptions {
    @Parameters(index = "0", paramLabel = "PARADIGM", description = "A paradigm file, or the name of a shipped one.")
    private Path paradigm;

    @Option(
            names = "--rig",
            paramLabel = "RIG",
            description = "A rig profile, or the name of one in the hardware folder. Default: the virtual booth.")
    private @Nullable Path rig;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Changes one of the paradigm's parameters.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    @Option(
            names = "--stimuli",
            paramLabel = "DIR",
            description =
                    "Where the sounds are. Default: the paradigm's stimuliFolder, or else the stimuli folder beside its own.")
    private @Nullable Path stimuli;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Fixes the order of trials. Default: a new one each time.")
    private @Nullable Long seed;

    boolean namesRig() {
        return rig != null;
    }

    Experiment.Request request() {
        return new Experiment.Request(paradigm, rig == null ? Path.of("virtual") : rig, overrides, stimuli, seed);
    }
}
