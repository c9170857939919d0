package wavefive.rig.javasound;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import wavefive.io.Text;
import wavefive.rig.DeviceException;
import wavefive.rig.DeviceNames;

/** Finds a Java Sound device by name and opens a line in exactly the format asked for. */
public final class Devices {
    private static final Line.Info PLAYBACK = new Line.Info(SourceDataLine.class);
    private static final Line.Info CAPTURE = new Line.Info(TargetDataLine.class);

    private static final int MOST_CHANNELS = 256;

    private Devices() {}

    /** One line for each output. */
    public static List<String> describeOutputs() {
        return describeAll(PLAYBACK);
    }

    /** One line for each input. */
    public static List<String> describeInputs() {
        return describeAll(CAPTURE);
    }

    static Mixer findOutput(String wanted) {
        return find(wanted, all(PLAYBACK), "\"device\" in the rig profile");
    }

    static Mixer findInput(String wanted) {
        return find(wanted, all(CAPTURE), "--loopback");
    }

    /** Every system lists its default first, under a name of its own and in the user's language. */
    private static Mixer find(String wanted, List<Mixer> all, String setting) {
        return DeviceNames.pick(wanted, all, Devices::name, () -> all.stream().findFirst(), setting);
    }

    /** The same format with the fewest channels that will do. macOS offers only one, two or all of a card's. */
    static AudioFormat widened(Mixer mixer, AudioFormat wanted) {
        return IntStream.rangeClosed(wanted.getChannels(), MOST_CHANNELS)
                .mapToObj(count ->
                        new AudioFormat(wanted.getSampleRate(), wanted.getSampleSizeInBits(), count, true, false))
                .filter(format -> mixer.isLineSupported(new DataLine.Info(SourceDataLine.class, format)))
                .findFirst()
                .orElse(wanted);
    }

    private static List<Mixer> all(Line.Info kind) {
        return Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .filter(mixer -> mixer.isLineSupported(kind))
                .toList();
    }

    private static List<String> describeAll(Line.Info kind) {
        return all(kind).stream()
                .map(mixer -> '"' + name(mixer) + "\": " + offer(mixer, kind))
                .toList();
    }

    static SourceDataLine open(Mixer mixer, AudioFormat format, int bufferFrames) {
        var info = new DataLine.Info(SourceDataLine.class, format);
        if (!mixer.isLineSupported(info)) {
            throw new DeviceException(Text.format(
                    "The sound device \"%s\" cannot play %s. It offers %s. Change the rig profile, or use an xtAudio output or another device.",
                    name(mixer), describe(format), offer(mixer, PLAYBACK)));
        }
        try {
            var line = (SourceDataLine) mixer.getLine(info);
            line.open(format, bufferFrames * format.getFrameSize());
            AudioFormat opened = line.getFormat();
            if (!opened.matches(format)) {
                line.close();
                throw new DeviceException(Text.format(
                        "The sound device \"%s\" was asked for %s, but opened with %s. Change the rig profile, or the driver's own settings.",
                        name(mixer), describe(format), describe(opened)));
            }
            return line;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new DeviceException(
                    Text.format(
                            "The sound device \"%s\" would not open for %s. Close other programs that use it, and"
                                    + " check that it has this rate and this many channels.",
                            name(mixer), describe(format)),
                    e);
        }
    }

    static String name(Mixer mixer) {
        return mixer.getMixerInfo().getName();
    }

    static String describe(AudioFormat format) {
        return Text.format(
                "%s of %d bits at %.0f Hz",
                Text.count(format.getChannels(), "channel"), format.getSampleSizeInBits(), format.getSampleRate());
    }

    private static String offer(Mixer mixer, Line.Info kind) {
        List<AudioFormat> formats = Arrays.stream(
                        kind.matches(PLAYBACK) ? mixer.getSourceLineInfo(kind) : mixer.getTargetLineInfo(kind))
                .flatMap(info -> Arrays.stream(((DataLine.Info) info).getFormats()))
                .toList();
        String bits = formats.stream()
                .map(AudioFormat::getSampleSizeInBits)
                .distinct()
                .sorted()
                .map(String::valueOf)
                .collect(joining(", "));
        boolean anyCount = formats.stream().anyMatch(format -> format.getChannels() == AudioSystem.NOT_SPECIFIED);
        int most = formats.stream().mapToInt(AudioFormat::getChannels).max().orElse(0);
        return bits + " bits" + (anyCount ? "" : " and up to " + Text.count(most, "channel"));
    }
}
