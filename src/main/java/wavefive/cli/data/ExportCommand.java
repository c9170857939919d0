package wavefive.cli.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.report.bids.BidsExport;
import wavefive.session.Session;

@Command(
        name = "export",
        description = "Copies sessions into an EEG-BIDS data set, with events, channels, stimuli and behaviour.",
        footer = "  wavefive export results/sub-*/ses-* --bids study")
public final class ExportCommand extends BaseCommand {
    @Parameters(arity = "1..*", paramLabel = "SESSION", description = "Session folders.")
    private List<Path> sessions = new ArrayList<>();

    @Option(
            names = "--bids",
            required = true,
            paramLabel = "DIR",
            description = "A new folder, or an earlier export to add to.")
    private Path folder;

    @Override
    public Integer call() {
        BidsExport.write(
                sessions.stream().map(Session::open).toList(),
                folder,
                terminal().progress(),
                operator()::say);
        return ExitStatus.DONE;
    }
}
