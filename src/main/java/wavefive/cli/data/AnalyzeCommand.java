package wavefive.cli.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.analysis.AbrAnalysis;
import wavefive.analysis.further.Further;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EventsSidecar;
import wavefive.analysis.input.IdField;
import wavefive.analysis.input.MarkerSweeps;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.TrialsTable;
import wavefive.analysis.result.AbrResult;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.workflow.ReportWorkflow;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Recording;
import wavefive.recording.SimulationMark;
import wavefive.recording.open.Recordings;
import wavefive.report.facts.RunFacts;
import wavefive.session.Session;
import wavefive.session.Version;
import wavefive.session.review.SessionAnalysis;

@Command(
        name = "analyze",
        description = "Reports on a session, or on a recording that was made with other software.",
        customSynopsis = {
            "wavefive analyze SESSION [--eeg FILE]... [OPTIONS]",
            "       wavefive analyze --eeg FILE --trials TABLE --out DIR [OPTIONS]",
            "       wavefive analyze --eeg FILE --markers CODE=NAME --out DIR [OPTIONS]"
        },
        footer = {
            "  wavefive analyze results/sub-01/ses-1 --eeg sub-01.vhdr",
            "  wavefive analyze --eeg old.vhdr --trials trials.csv --out results/old",
            "  wavefive analyze --eeg clicks.bdf --markers 1=click --channels Cz --reference M1,M2 --out results/clicks"
        })
public final class AnalyzeCommand extends BaseCommand {
    @Parameters(arity = "0..1", paramLabel = "SESSION", description = "A session folder.")
    private @Nullable Path sessionFolder;

    @Option(names = "--eeg", paramLabel = "FILE", description = "A recording. Give several in the order of recording.")
    private List<Path> eeg = new ArrayList<>();

    @Option(
            names = "--trials",
            paramLabel = "TABLE",
            description =
                    "A BIDS events.tsv, or one row for each trial in playing order: stimulus and condition. With sample or onset and no stimulus, each row is a sweep.")
    private @Nullable Path trials;

    @Option(
            names = "--markers",
            paramLabel = "CODE=NAME",
            split = ",",
            description = "In place of --trials: each marker of these codes is a sweep, such as 1=standard,2=deviant.")
    private List<String> markers = new ArrayList<>();

    @Option(
            names = "--inverted",
            paramLabel = "CODE",
            split = ",",
            description = "With --markers: the codes of sweeps that were played inverted.")
    private List<Integer> inverted = new ArrayList<>();

    @Option(
            names = "--sweep-sound",
            paramLabel = "FILE",
            description = "For ffr and assr on sweeps: the one sound that they all were, in its original polarity.")
    private @Nullable Path sweepSound;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go. Default for a session: its folder.")
    private @Nullable Path out;

    @Option(
            names = "--level",
            paramLabel = "DB",
            description = "The dB SPL of a digital RMS of 0.01, or of sweeps, where no table gives it. Default: 65.")
    private @Nullable Double levelDb;

    @Option(
            names = "--stimuli",
            paramLabel = "DIR",
            description = "With --trials: the folder of the sounds. Default: the table's, or the data set's stimuli.")
    private @Nullable Path stimuli;

    @Option(
            names = "--id-fields",
            paramLabel = "COLUMN:BITS",
            split = ",",
            description =
                    "With --trials: the columns that expyfun sent as identity bits, such as value:4,number_trial:6.")
    private List<String> idFields = new ArrayList<>();

    @Mixin
    private AnalysisOptions options;

    @Mixin
    private FurtherOptions further;

    @Override
    public Integer call() {
        if ((!inverted.isEmpty() && markers.isEmpty()) || (sweepSound != null && sessionFolder != null)) {
            throw new InputException(
                    "--inverted is for --markers, and --sweep-sound for --markers or a table of sweeps. Leave them out here.");
        }
        if (sessionFolder != null && trials == null && markers.isEmpty()) {
            if (levelDb != null || stimuli != null || !idFields.isEmpty()) {
                throw new InputException(
                        "A session knows its sounds, levels and identities. Leave out --level, --stimuli and --id-fields.");
            }
            Session session = Session.open(sessionFolder);
            Path folder = Objects.requireNonNullElse(out, sessionFolder);
            if (!folder.toAbsolutePath()
                    .normalize()
                    .equals(sessionFolder.toAbsolutePath().normalize())) {
                requireNoSession(folder);
            }
            List<Further> analyses =
                    further.over(session.info().paradigm().analysis().further());
            session.verifyStimuli(terminal().progress());
            ReportWorkflow.ofSession(
                    session, eeg, options.over(SessionAnalysis.settings(session)), analyses, folder, null, operator());
        } else if (sessionFolder == null && (trials == null) != markers.isEmpty() && out != null && !eeg.isEmpty()) {
            analyzeForeign(trials, out);
        } else {
            throw new InputException(
                    "Give either a session folder, or all of --eeg, --trials and --out, where --markers may stand for --trials. See `wavefive analyze --help`.");
        }
        return ExitStatus.DONE;
    }

    private void analyzeForeign(@Nullable Path table, Path folder) {
        requireNoSession(folder);
        double level = RegressorCommand.level(levelDb);
        Optional<EventsSidecar> exported = Optional.ofNullable(table).flatMap(EventsSidecar::beside);
        exported.ifPresent(found -> operator().say("The session's settings were read from the table's sidecar."));
        AnalysisSettings chosen =
                options.over(exported.map(EventsSidecar::settings).orElse(AnalysisSettings.DEFAULTS));
        boolean simulated = exported.map(EventsSidecar::simulated).orElse(false)
                || eeg.stream().anyMatch(AnalyzeCommand::isSimulated);
        List<Further> analyses = further.over(List.of());
        TrialsTable.Reading played = table == null
                ? MarkerSweeps.read(eeg, MarkerSweeps.parse(markers), Set.copyOf(inverted), chosen.triggers(), level)
                : TrialsTable.read(
                        table,
                        new TrialsTable.Options(
                                level,
                                stimuli,
                                idFields.stream().map(IdField::parse).toList(),
                                chosen.regressors(),
                                Cache.standard()));
        played.notes().forEach(operator()::say);
        AbrResult result = AbrAnalysis.run(
                eeg,
                withSound(played.trials()),
                chosen,
                ReportWorkflow.regressors(operator()),
                terminal().progress());
        String source = table == null ? "Markers" : "Trials table";
        var settings = new ArrayList<>(List.of(
                new RunFacts.Setting(
                        source, table == null ? String.join(", ", markers) : String.valueOf(table.getFileName())),
                new RunFacts.Setting(
                        result.ofSweeps() ? "Level, where none is listed" : "Level of RMS 0.01",
                        Text.number(level) + " dB SPL")));
        played.notes().forEach(note -> settings.add(new RunFacts.Setting(source, note)));
        String title = String.valueOf(eeg.get(0).getFileName());
        ReportWorkflow.publish(
                folder,
                new RunFacts(title, null, null, Version.current(), simulated, null, settings),
                new ReportWorkflow.Analysed(eeg, played.trials(), result),
                analyses,
                operator());
    }

    private List<PlayedTrial> withSound(List<PlayedTrial> played) {
        Path sound = sweepSound;
        if (sound != null && !played.get(0).isSweeps()) {
            throw new InputException("The table names its own sounds. Leave out --sweep-sound.");
        }
        return sound == null
                ? played
                : played.stream().map(sweep -> sweep.withSweepSound(sound)).toList();
    }

    private static boolean isSimulated(Path file) {
        try (Recording recording = Recordings.open(file)) {
            return SimulationMark.isOn(recording);
        }
    }

    private static void requireNoSession(Path folder) {
        if (Session.isSession(folder)) {
            throw new InputException(
                    folder, "holds a session, whose report would be overwritten. Choose another --out.");
        }
    }
}
