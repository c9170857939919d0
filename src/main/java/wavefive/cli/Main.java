package wavefive.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.data.AnalyzeCommand;
import wavefive.cli.data.ExportCommand;
import wavefive.cli.data.GroupCommand;
import wavefive.cli.data.InspectCommand;
import wavefive.cli.data.PeakyCommand;
import wavefive.cli.data.PulsesCommand;
import wavefive.cli.data.RegressorCommand;
import wavefive.cli.experiment.CheckCommand;
import wavefive.cli.experiment.DemoCommand;
import wavefive.cli.experiment.NewCommand;
import wavefive.cli.experiment.PrepareCommand;
import wavefive.cli.experiment.ResumeCommand;
import wavefive.cli.experiment.RigCommand;
import wavefive.cli.experiment.RunCommand;
import wavefive.cli.workflow.ConsoleWorkflow;
import wavefive.session.Version;
import wavefive.ui.Terminal;
import wavefive.ui.window.Display;

/** The command line: finds the command, and turns each kind of failure into its message and exit status. */
@Command(
        name = "wavefive",
        description = "Runs auditory EEG experiments, from a JSON paradigm to the brainstem response.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.ProgramVersion.class,
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  wavefive demo")
public final class Main extends BaseCommand {
    static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            NewCommand.class,
            CheckCommand.class,
            PrepareCommand.class,
            RunCommand.class,
            ResumeCommand.class,
            AnalyzeCommand.class,
            GroupCommand.class,
            ExportCommand.class,
            RigCommand.class,
            InspectCommand.class,
            RegressorCommand.class,
            PulsesCommand.class,
            PeakyCommand.class);

    private final Terminal terminal;

    private Main(Terminal terminal) {
        this.terminal = terminal;
    }

    public static void main(String[] args) {
        Display.startHeadless();
        // No option has one of these types, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        // The terminal lets no escape sequence through.
        System.setProperty("picocli.ansi", "false");
        System.exit(run(Terminal.system(), args));
    }

    /** Runs one command, and gives its exit status. */
    public static int run(Terminal terminal, String... args) {
        try {
            return withCommands(new CommandLine(new Main(terminal)), args)
                    .setOut(terminal.out())
                    .setErr(terminal.err())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((e, given) -> reportBadUsage(terminal, e))
                    .setExecutionExceptionHandler((e, command, parsed) -> ExitStatus.ofFailure(terminal::say, e))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            return ExitStatus.ofFailure(terminal::say, e);
        }
    }

    /** Only the command that is named, if one is: reading the options of all the others slows every start. */
    private static CommandLine withCommands(CommandLine line, String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    @Override
    protected Terminal terminal() {
        return terminal;
    }

    @Override
    public Integer call() {
        if (Display.connect()) {
            return ConsoleWorkflow.serve(terminal, null);
        }
        withCommands(new CommandLine(this)).usage(terminal.out());
        return ExitStatus.DONE;
    }

    private static int reportBadUsage(Terminal terminal, ParameterException e) {
        terminal.say(String.valueOf(e.getMessage()));
        UnmatchedArgumentException.printSuggestions(e, terminal.err());
        terminal.say("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return ExitStatus.BAD_INPUT;
    }

    static final class ProgramVersion implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"WaveFive " + Version.current()};
        }
    }
}
