package wavefive.cli.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.dsp.Signals;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.stimulus.ReferenceRms;
import wavefive.stimulus.peaky.Bands;
import wavefive.stimulus.peaky.Bandwidth;
import wavefive.stimulus.peaky.PeakySpeech;
import wavefive.stimulus.peaky.Shifts;
import wavefive.stimulus.voice.PitchLowering;
import wavefive.stimulus.voice.PitchRange;
import wavefive.stimulus.voice.Voicing;

@Command(
        name = "peaky",
        description =
                "Writes peaky speech at RMS 0.01. Its pulse times go to X.pulses.txt, or to one such file for each"
                        + " band, ear and fake train.",
        footer = "  wavefive peaky story.wav --bands audiological --dichotic --out story-peaky.wav")
public final class PeakyCommand extends BaseCommand {
    private static final int MIN_RATE_HZ = 44_100;
    private static final String ENDING = ".wav";

    @Mixin
    private VoiceOptions voice;

    @Option(names = "--bands", paramLabel = "SET", description = "broadband (default), four-band or audiological.")
    private String bands = "broadband";

    @Option(names = "--dichotic", description = "Gives each ear its own pulses.")
    private boolean dichotic;

    @Option(
            names = "--shifts",
            paramLabel = "random|fixed",
            description = "How the pitch differs between bands and ears. Default: random.")
    private Shifts shifts = Shifts.RANDOM;

    @Option(names = "--seed", paramLabel = "N", description = "Gives other random shifts for the same recording.")
    private long seed;

    @Option(names = "--lower-to", paramLabel = "HZ", description = "First lowers the voice to this median pitch.")
    private @Nullable Double lowerToHz;

    @Option(names = "--out", paramLabel = "X.wav", required = true, description = "The sound file to write.")
    private Path out;

    @Override
    public Integer call() {
        SafeFiles.requireEnding(out, ENDING);
        voice.requireOtherFile(out);
        PitchRange range = voice.range();
        Bands set = bandSet();
        if (lowerToHz != null && !(lowerToHz >= PitchLowering.MIN_HZ && lowerToHz <= PitchLowering.MAX_HZ)) {
            throw new InputException(Text.format(
                    "--lower-to must be from %d to %d Hz, not %s.",
                    PitchLowering.MIN_HZ, PitchLowering.MAX_HZ, lowerToHz));
        }
        int rateHz = Math.max(MIN_RATE_HZ, SoundFiles.describe(voice.audio()).rateHz());
        float[] x = voice.read(rateHz, terminal().progress());
        var settings = new PeakySpeech.Settings(set, dichotic, shifts, Hashes.seed(Hashes.ofFile(voice.audio()), seed));
        PeakySpeech speech = voice.naming(() -> synthesise(x, follow(x, rateHz, range), settings));
        Sound sound = levelled(speech.sound());
        SafeFiles.write(out, file -> WavWriter.write(file, sound));
        terminal().out().println(Text.format("%s: %.1f s at %d Hz, RMS 0.01", out, sound.seconds(), rateHz));
        speech.trains().forEach(this::write);
        return ExitStatus.DONE;
    }

    private Bands bandSet() {
        return switch (bands.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
            case "broadband", "1" -> Bands.BROADBAND;
            case "fourband", "four", "4" -> Bands.FOUR_BAND;
            case "audiological", "5" -> Bands.AUDIOLOGICAL;
            default ->
                throw new InputException(
                        "--bands must be broadband, four-band or audiological, not \"" + bands + "\".");
        };
    }

    private PeakySpeech synthesise(float[] x, Voicing voicing, PeakySpeech.Settings settings) {
        terminal()
                .say(Text.format(
                        "Pitch range %s, median %.0f Hz.", voicing.range().text(), voicing.medianHz()));
        Stream.of(voicing.doubt((double) x.length / voicing.rateHz()), Bandwidth.doubt(x, voicing, settings.bands()))
                .flatMap(Optional::stream)
                .forEach(doubt -> terminal().say(voice.audio() + " " + doubt));
        if (lowerToHz == null) {
            return rebuild(x, voicing, settings);
        }
        if (voicing.medianHz() <= lowerToHz) {
            terminal().say("The voice is that low already, and keeps its pitch.");
            return rebuild(x, voicing, settings);
        }
        float[] lowered = PitchLowering.to(lowerToHz, x, voicing);
        return rebuild(lowered, follow(lowered, voicing.rateHz(), PitchRange.around(lowerToHz)), settings);
    }

    private Voicing follow(float[] x, int rateHz, @Nullable PitchRange range) {
        return terminal().progress().follow("Following the voice", part -> Voicing.find(x, rateHz, range, part));
    }

    private PeakySpeech rebuild(float[] x, Voicing voicing, PeakySpeech.Settings settings) {
        return terminal().progress().follow("Making peaky speech", part -> PeakySpeech.of(x, voicing, settings, part));
    }

    private Sound levelled(Sound sound) {
        double gain = ReferenceRms.gain(Math.sqrt(Arrays.stream(sound.channels())
                .mapToDouble(channel -> Math.pow(Signals.rms(channel), 2) / sound.channels().length)
                .sum()));
        float[][] channels = Arrays.stream(sound.channels())
                .map(x -> Signals.scaled(x, gain))
                .toArray(float[][]::new);
        if (Arrays.stream(channels).anyMatch(channel -> Signals.peak(channel) >= 1)) {
            throw new InputException(
                    voice.audio(), "would clip at RMS 0.01. Remove its long silences, or its loudest bang.");
        }
        return new Sound(sound.rateHz(), channels);
    }

    /** As X.pulses.txt, X.500Hz-left.pulses.txt or X.fake-1.pulses.txt. */
    private void write(PeakySpeech.Train train) {
        String name = String.valueOf(out.getFileName());
        String label = train.facet().condition().strip().replace(" Hz", "Hz").replace(' ', '-');
        Path file = out.resolveSibling(name.substring(0, name.length() - ENDING.length())
                + (label.isEmpty() ? "" : "." + label) + ".pulses.txt");
        VoiceOptions.writeTimes(file, train.seconds());
        terminal().out().println(file + ": " + Text.count(train.seconds().length, "pulse"));
    }
}
