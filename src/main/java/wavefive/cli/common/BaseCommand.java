package wavefive.cli.common;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import wavefive.ui.Operator;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;

/** A command that talks through the terminal of the root command, and returns an {@link ExitStatus}. */
public abstract class BaseCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    protected Operator operator() {
        return new TerminalOperator(terminal());
    }

    protected Terminal terminal() {
        return ((BaseCommand) spec.root().userObject()).terminal();
    }
}
