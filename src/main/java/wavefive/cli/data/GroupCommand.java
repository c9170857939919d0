package wavefive.cli.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.io.Text;
import wavefive.report.group.GroupReport;
import wavefive.ui.Operator;

@Command(
        name = "group",
        description = "Reports on a study: grand averages, each listener, paired tests and tables for R.",
        footer = {"  wavefive group results --out study", "  wavefive group results --compare music speech --out study"
        })
public final class GroupCommand extends BaseCommand {
    @Parameters(
            paramLabel = "SESSION",
            arity = "1..*",
            description = "Analysed sessions, folders written by analyze --out, or a folder above them.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the report and tables.")
    private Path out;

    @Option(
            names = "--exclude",
            paramLabel = "DIR",
            description = "Leaves out the sessions in this folder. Repeatable.")
    private List<Path> excluded = new ArrayList<>();

    @Option(
            names = "--compare",
            arity = "2",
            paramLabel = "FIRST SECOND",
            hideParamSyntax = true,
            description = "Two conditions to test. Repeatable. Default: the paradigm's comparisons.")
    private List<String> compared = new ArrayList<>();

    @Option(names = "--average-sessions", description = "Averages a subject's sessions into one listener.")
    private boolean averageSessions;

    @Option(names = "--allow-different-levels", description = "Averages a condition though its level differs.")
    private boolean allowDifferentLevels;

    @Override
    public Integer call() {
        List<List<String>> pairs = IntStream.range(0, compared.size() / 2)
                .mapToObj(i -> compared.subList(2 * i, 2 * i + 2))
                .toList();
        GroupReport.Written written = GroupReport.write(
                new GroupReport.Request(folders, excluded, pairs, averageSessions, allowDifferentLevels),
                out,
                terminal().progress());
        written.warnings().forEach(warning -> terminal().say("Warning: " + warning));
        operator()
                .reported(new Operator.Results(
                        written.page(),
                        written.simulated(),
                        Text.count(written.listeners().size(), "listener") + ": "
                                + String.join(", ", written.listeners()),
                        List.of(),
                        List.of()));
        return ExitStatus.DONE;
    }
}
