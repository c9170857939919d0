package wavefive.cli.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.sound.SoundFiles;
import wavefive.stimulus.ReferenceRms;
import wavefive.stimulus.voice.PitchRange;

/** The recording of a talker, for the commands that follow its voice. */
final class VoiceOptions {
    private static final Pattern RANGE =
            Pattern.compile("(?i)\\h*(\\d+(?:\\.\\d+)?)\\h*[-–]\\h*(\\d+(?:\\.\\d+)?)\\h*(?:Hz)?");

    @Parameters(index = "0", paramLabel = "AUDIO", description = "One talker, as WAV, FLAC, Vorbis or MP3.")
    private Path audio;

    @Option(
            names = "--f0",
            paramLabel = "LOW-HIGH",
            description = "The talker's pitch range in Hz, such as 60-350 or 90-500. Default: found from the sound.")
    private @Nullable String f0;

    Path audio() {
        return audio;
    }

    @Nullable
    PitchRange range() {
        if (f0 == null) {
            return null;
        }
        Matcher limits = RANGE.matcher(f0);
        if (!limits.matches()) {
            throw new InputException("--f0 must be two numbers of hertz, such as 60-350, not \"" + f0 + "\".");
        }
        try {
            return new PitchRange(Double.parseDouble(limits.group(1)), Double.parseDouble(limits.group(2)));
        } catch (IllegalArgumentException e) {
            throw new InputException("--f0 " + f0 + " cannot be used. " + e.getMessage(), e);
        }
    }

    /** Mono, at the reference level. */
    float[] read(int rateHz, Progress progress) {
        float[] samples = progress.follow("Reading", part -> SoundFiles.readMono(audio, rateHz, part))
                .monoSamples();
        return naming(() -> ReferenceRms.toReferenceInPlace(samples));
    }

    /** Adds the recording's name to a fault that the work finds in its sound. */
    <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(audio + ": " + e.getMessage(), e);
        }
    }

    void requireOtherFile(Path out) {
        try {
            if (Files.exists(out) && Files.exists(audio) && Files.isSameFile(audio, out)) {
                throw new InputException(out, "is the recording itself. Give --out another name.");
            }
        } catch (IOException e) {
            throw InputException.unwritable(out, e);
        }
    }

    static void writeTimes(Path file, double[] seconds) {
        SafeFiles.writeText(
                file,
                Arrays.stream(seconds)
                        .mapToObj(t -> Text.format("%.7f", t) + "\n")
                        .collect(Collectors.joining()));
    }
}
