package wavefive.rig.javasound;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import wavefive.io.Text;
import wavefive.rig.DeviceException;

/** Finds a Java Sound device by name and opens a line in exactly the format asked for. */
final class Devices {
    private static final Line.Info PLAYBACK = new Line.Info(SourceDataLine.class);

    private Devices() {}

    static Mixer find(String wanted) {
        List<Mixer> all = Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .filter(mixer -> mixer.isLineSupported(PLAYBACK))
                .toList();
        if (all.isEmpty()) {
            throw new DeviceException(
                    "This computer shows no sound output. Connect the sound card, switch it on, and try again.");
        }
        List<Mixer> matches =
                all.stream().filter(mixer -> name(mixer).equals(wanted)).toList();
        if (matches.isEmpty()) {
            String part = wanted.toLowerCase(Locale.ROOT);
            matches = all.stream()
                    .filter(mixer -> name(mixer).toLowerCase(Locale.ROOT).contains(part))
                    .toList();
        }
        if (matches.size() != 1) {
            throw new DeviceException(Text.format(
                    "%s sound device is named \"%s\". Set \"device\" in the rig profile to one of: %s.",
                    matches.isEmpty() ? "No" : "More than one",
                    wanted,
                    all.stream().map(mixer -> '"' + name(mixer) + '"').collect(joining(", "))));
        }
        return matches.get(0);
    }

    static SourceDataLine open(Mixer mixer, AudioFormat format, int bufferFrames) {
        var info = new DataLine.Info(SourceDataLine.class, format);
        if (!mixer.isLineSupported(info)) {
            throw new DeviceException(Text.format(
                    "The sound device \"%s\" cannot play %s. It offers %s. Change the rig profile, or use another device.",
                    name(mixer), describe(format), offer(mixer)));
        }
        try {
            var line = (SourceDataLine) mixer.getLine(info);
            line.open(format, bufferFrames * format.getFrameSize());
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

    private static String offer(Mixer mixer) {
        List<AudioFormat> formats = Arrays.stream(mixer.getSourceLineInfo(PLAYBACK))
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
