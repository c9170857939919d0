package wavefive.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Option;
import wavefive.rig.profile.RigProfile;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;

/** The options of every command that plays a session. */
final class RunOptions {
    @Option(names = "--eeg", paramLabel = "FILE", description = "A recording to report on when the run ends.")
    private List<Path> eeg = new ArrayList<>();

    @Option(names = "--headless", description = "Uses the terminal, and opens no window.")
    boolean headless;

    List<Path> eeg() {
        return eeg;
    }

    int conduct(Terminal terminal, RigProfile rig, ToIntFunction<Running> job) {
        return job.applyAsInt(new Running(new TerminalOperator(terminal)));
    }
}
