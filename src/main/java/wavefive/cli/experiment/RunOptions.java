package wavefive.cli.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Option;
import wavefive.cli.workflow.ConsoleWorkflow;
import wavefive.cli.workflow.RunWorkflow;
import wavefive.rig.profile.RigProfile;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;
import wavefive.ui.window.Display;

/** The options of every command that plays a session. */
final class RunOptions {
    @Option(names = "--eeg", paramLabel = "FILE", description = "A recording to report on when the run ends.")
    private List<Path> eeg = new ArrayList<>();

    @Option(names = "--headless", description = "Uses the terminal, and opens no window.")
    private boolean headless;

    List<Path> eeg() {
        return eeg;
    }

    /** A virtual rig stays in the terminal, so that no script waits at a window. */
    int withWorkflow(Terminal terminal, RigProfile rig, ToIntFunction<RunWorkflow> job) {
        if (!headless && !rig.simulated()) {
            if (Display.connect()) {
                return ConsoleWorkflow.serve(terminal, job);
            }
            terminal.say("No display answers, so this session runs in the terminal.");
        }
        return job.applyAsInt(new RunWorkflow(new TerminalOperator(terminal)));
    }
}
