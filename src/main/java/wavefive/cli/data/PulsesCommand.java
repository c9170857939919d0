package wavefive.cli.data;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.sound.SoundFiles;
import wavefive.stimulus.voice.GlottalPulses;
import wavefive.stimulus.voice.PitchRange;

@Command(
        name = "pulses",
        description = "Writes the times of a talker's glottal pulses: unsmoothed, in seconds, one a line.",
        footer = "  wavefive pulses story.wav --f0 60-350 --out story.txt")
public final class PulsesCommand extends BaseCommand {
    @Mixin
    private VoiceOptions voice;

    @Option(names = "--out", paramLabel = "X.txt", required = true, description = "The text file to write.")
    private Path out;

    @Override
    public Integer call() {
        SafeFiles.requireEnding(out, ".txt");
        voice.requireOtherFile(out);
        PitchRange given = voice.range();
        int rateHz = Math.max(
                GlottalPulses.MIN_RATE_HZ, SoundFiles.describe(voice.audio()).rateHz());
        float[] x = voice.read(rateHz, terminal().progress());
        PitchRange range = given == null ? voice.naming(() -> PitchRange.find(x, rateHz)) : given;
        double[] seconds =
                terminal().progress().follow("Following the voice", part -> GlottalPulses.find(x, rateHz, range, part));
        if (seconds.length == 0) {
            throw new InputException(
                    voice.audio(),
                    "has no voice with a pitch of " + range.text() + ". Check that it is speech, or change --f0.");
        }
        VoiceOptions.writeTimes(out, seconds);
        terminal().out().println(out + ": " + Text.count(seconds.length, "pulse") + ", pitch range " + range.text());
        return ExitStatus.DONE;
    }
}
