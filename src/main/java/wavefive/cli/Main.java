package wavefive.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import wavefive.io.InputException;
import wavefive.rig.DeviceException;
import wavefive.session.Version;
import wavefive.session.journal.JournalException;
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
                    .setParameterExceptionHandler((e, given) -> misuse(terminal, e))
                    .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal::say, e))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            return failure(terminal::say, e);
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
    Terminal terminal() {
        return terminal;
    }

    @Override
    public Integer call() {
        if (Display.connect()) {
            return Windows.serve(terminal, null);
        }
        withCommands(new CommandLine(this)).usage(terminal.out());
        return DONE;
    }

    private static int misuse(Terminal terminal, ParameterException e) {
        terminal.say(String.valueOf(e.getMessage()));
        UnmatchedArgumentException.printSuggestions(e, terminal.err());
        terminal.say("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    /** Tells the user of a failure, and gives its exit status. */
    static int failure(Consumer<String> say, Throwable e) {
        if (e instanceof OutOfMemoryError) {
            say.accept("WaveFive ran out of memory. Give it more, as in WAVEFIVE_JAVA_OPTIONS=-Xmx4g.");
            return BUG;
        } else if (e instanceof InputException || e instanceof InvalidPathException) {
            say.accept(String.valueOf(e.getMessage()));
            return BAD_INPUT;
        } else if (e instanceof DeviceException || e instanceof JournalException) {
            say.accept(String.valueOf(e.getMessage()));
            return INTERRUPTED;
        }
        say.accept("WaveFive has a bug: " + e + ". Sessions and recordings are unharmed.");
        var trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        try {
            Path log = Files.writeString(Files.createTempFile("wavefive-bug-", ".txt"), trace.toString());
            say.accept("Please report it with the file " + log + ".");
        } catch (IOException unwritable) {
            say.accept(trace.toString());
        }
        return BUG;
    }

    static final class ProgramVersion implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"WaveFive " + Version.current()};
        }
    }
}
