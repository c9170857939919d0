package wavefive.cli.data;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.io.Progress;
import wavefive.io.json.JsonOutput;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.open.Recordings;
import wavefive.report.inspect.RecordingFacts;
import wavefive.report.inspect.SoundFacts;
import wavefive.sound.SoundFiles;

@Command(
        name = "inspect",
        description = "Describes a recording (BrainVision, BDF, EDF) or a sound.",
        footer = {"  wavefive inspect sub-01.vhdr", "  wavefive inspect sub-02.bdf --trigger-mask 0xFF --json"})
public final class InspectCommand extends BaseCommand {
    /** Fewer take about a second. */
    private static final long VALUES_WORTH_PROGRESS = 100_000_000;

    @Parameters(paramLabel = "FILE", description = "A recording or a sound.")
    private Path file;

    @Option(names = "--json", description = "Prints JSON, with every event.")
    private boolean json;

    @Mixin
    private TriggerOptions triggers;

    @Override
    public Integer call() {
        // Raw samples can begin like an MP3 frame by chance.
        if (!file.toString().matches("(?is).*\\.(eeg|dat)") && SoundFiles.isSoundFile(file)) {
            SoundFacts facts = SoundFacts.of(file);
            print(json ? JsonOutput.prettyWithNulls(facts) : facts.text());
            return ExitStatus.DONE;
        }
        try (Recording recording = Recordings.open(file, triggers.over(TriggerDecoding.DEFAULT))) {
            boolean big = recording.samples() * recording.channels().size() > VALUES_WORTH_PROGRESS;
            RecordingFacts facts = RecordingFacts.of(recording, big ? terminal().progress() : Progress.SILENT);
            print(json ? JsonOutput.prettyWithNulls(facts) : facts.text());
            facts.warnings().forEach(warning -> terminal().say("Warning: " + warning));
        }
        return ExitStatus.DONE;
    }

    private void print(String text) {
        terminal().out().println(text.stripTrailing());
        terminal().out().flush();
    }
}
