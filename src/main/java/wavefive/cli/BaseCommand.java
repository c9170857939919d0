package wavefive.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import wavefive.ui.Operator;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;

/** What every command has: the terminal, and the exit statuses that {@link #call} returns. */
abstract class BaseCommand implements Callable<Integer> {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    /** A device failed, or the run was stopped. */
    static final int INTERRUPTED = 3;

    @Spec
    private CommandSpec spec;

    Operator operator() {
        return new TerminalOperator(terminal());
    }

    Terminal terminal() {
        return ((Main) spec.root().userObject()).terminal();
    }
}
