package wavefive.rig.profile;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** Where and how the EEG recorder offers its stream. */
public record EegStream(
        @Default("\"rda\"")
        @Help("rda for Brain Products' recorders, lsl for Lab Streaming Layer, actiView for BioSemi's program.")
        Protocol protocol,

        @Default("\"127.0.0.1\"") @Size(min = 1, max = 253) @Help("The name or address of the recorder's computer.")
        String host,

        @Range(min = 1, max = 65535)
        @Help(
                "For rda, 51244 (default) carries 32-bit samples, and 51234 16-bit ones. For actiView the default is 8888. For lsl, leave it out.")
        @Nullable
        Integer port,

        @Size(min = 1, max = 200) @Help("For lsl: the stream's name. Default: the host's only stream of EEG.") @Nullable
        String name,

        @Size(min = 1, max = 200)
        @Help("For lsl: the label of the channel with the triggers. Default: that of the known connectors.")
        @Nullable
        String triggerChannel,

        @Range(min = 256, max = 16_384) @Help("For actiView: the rate that it sends.") @Nullable
        Integer rateHz,

        @Size(min = 1, max = 320)
        @Help("For actiView: the channels that it sends, in order and without the status. \"A1-A32\" stands for 32.")
        @Nullable
        List<String> channels) {
    static final EegStream DEFAULT = new EegStream("127.0.0.1", 51244);

    private static final Pattern RUN = Pattern.compile("(\\D+)(\\d{1,3}) ?[-–] ?(?:\\1)?(\\d{1,3})");
    private static final int MOST_CHANNELS = 320;

    public enum Protocol {
        RDA,
        LSL,
        ACTI_VIEW
    }

    /** An RDA server. */
    public EegStream(String host, int port) {
        this(Protocol.RDA, host, port, null, null, null, null);
    }

    public EegStream {
        if (!host.matches("[\\p{L}\\p{N}._-]+|[0-9a-fA-F.]*(:[0-9a-fA-F.]*){2,7}")) {
            throw new IllegalArgumentException(
                    "host must be a name or an address alone, such as 127.0.0.1. The port has its own key.");
        }
        if (protocol != Protocol.LSL && (name != null || triggerChannel != null)) {
            throw new IllegalArgumentException(
                    "name and triggerChannel are for \"protocol\": \"lsl\". Set that, or remove them.");
        }
        if (protocol != Protocol.ACTI_VIEW && (rateHz != null || channels != null)) {
            throw new IllegalArgumentException(
                    "rateHz and channels are for \"protocol\": \"actiView\". Other streams state their own, so remove them.");
        }
        if (protocol == Protocol.ACTI_VIEW && (rateHz == null || channels == null)) {
            throw new IllegalArgumentException(
                    "ActiView does not say what it sends. Give rateHz and channels, such as 16384 and [\"A1-A32\", \"EXG1-EXG8\"].");
        }
        if (rateHz != null && Integer.bitCount(rateHz) != 1) {
            throw new IllegalArgumentException(
                    "ActiView has no rate of " + rateHz + " Hz. Give the one that it shows, such as 2048 or 16384.");
        }
        List<String> names = spelledOut(channels);
        if (names.size() > MOST_CHANNELS
                || !names.stream().allMatch(Text::isName)
                || names.stream()
                                .map(one -> one.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        < names.size()) {
            throw new IllegalArgumentException(
                    "channels needs at most " + MOST_CHANNELS + " different names. Name each channel once.");
        }
        if (port == null && protocol != Protocol.LSL) {
            port = protocol == Protocol.RDA ? 51_244 : 8888;
        }
    }

    /** Those of {@link #channels}, with each run such as "A1-A32" spelled out. */
    public List<String> channelNames() {
        return spelledOut(channels);
    }

    private static List<String> spelledOut(@Nullable List<String> channels) {
        return Stream.ofNullable(channels)
                .flatMap(List::stream)
                .map(String::strip)
                .flatMap(entry -> {
                    Matcher run = RUN.matcher(entry);
                    return run.matches() && Integer.parseInt(run.group(2)) < Integer.parseInt(run.group(3))
                            ? IntStream.rangeClosed(Integer.parseInt(run.group(2)), Integer.parseInt(run.group(3)))
                                    .mapToObj(number -> run.group(1) + number)
                            : Stream.of(entry);
                })
                .toList();
    }

    public String place() {
        return port == null ? host : host + ", port " + port;
    }

    /** What makes the recorder send, to begin a sentence. */
    public String remedy() {
        return switch (protocol) {
            case RDA -> "Switch on Remote Data Access in the recorder, start its monitoring";
            case LSL -> "Link the amplifier in its LSL connector, let that through the firewall";
            case ACTI_VIEW -> "Start ActiView, have its TCP server send the status channel";
        };
    }
}
