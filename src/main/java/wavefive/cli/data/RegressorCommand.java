package wavefive.cli.data;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.workflow.ReportWorkflow;
import wavefive.io.InputException;
import wavefive.io.Npy;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

@Command(
        name = "regressor",
        description =
                "Writes a sound's regressor at 10 kHz. For anm and hwr, row 0 is for the sound as it is and row 1 for it inverted.",
        footer = "  wavefive regressor anm story.wav --level 65 --out story.npy")
public final class RegressorCommand extends BaseCommand {
    private static final double DEFAULT_LEVEL_DB = 65;
    private static final double MAX_LEVEL_DB = 140;

    @Parameters(
            index = "0",
            paramLabel = "anm|hwr|envelope",
            description = "Nerve model, half-wave rectification or Hilbert envelope.")
    private RegressorKind kind;

    @Parameters(index = "1", paramLabel = "AUDIO", description = "A WAV, FLAC, Vorbis or MP3 file.")
    private Path audio;

    @Option(names = "--level", paramLabel = "DB", description = "The dB SPL of a digital RMS of 0.01. Default: 65.")
    private @Nullable Double levelDb;

    @Option(names = "--out", paramLabel = "X.npy", required = true, description = "The NumPy file to write.")
    private Path out;

    @Override
    public Integer call() {
        if (kind.needsPulses()) {
            throw new InputException(
                    "A sound alone gives no " + kind.id() + " regressor. Choose anm, hwr or envelope.");
        }
        SafeFiles.requireEnding(out, ".npy");
        ReportWorkflow.warnIfSlow(operator());
        double level = level(levelDb);
        Sound sound = SoundFiles.read(audio);
        Regressor regressor =
                terminal().progress().follow("Regressor", part -> Regressors.compute(kind, sound, level, part));
        float[][] rows = regressor.rows();
        SafeFiles.write(out, file -> Npy.write(file, rows));
        terminal()
                .out()
                .println(out + ": " + rows.length + " x " + rows[0].length + " at " + Regressor.RATE_HZ + " Hz");
        return ExitStatus.DONE;
    }

    /** The value of a {@code --level} option. */
    static double level(@Nullable Double given) {
        if (given != null && !(given >= 0 && given <= MAX_LEVEL_DB)) {
            throw new InputException(
                    "--level must be from 0 to " + Text.number(MAX_LEVEL_DB) + " dB SPL, not " + given + ".");
        }
        return given == null ? DEFAULT_LEVEL_DB : given;
    }
}
