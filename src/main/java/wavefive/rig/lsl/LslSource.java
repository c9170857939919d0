package wavefive.rig.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Sockets;

/**
 * An outlet of Lab Streaming Layer, protocol 1.10. It is sought afresh for each connection, since a restarted outlet
 * has a new identity and may have other ports.
 *
 * @param port where it answers queries; null for the usual range
 * @param name null for the host's only stream of EEG
 * @param triggerChannel null for the one that the known connectors send
 */
public record LslSource(
        String host,
        @Nullable Integer port,
        @Nullable String name,
        @Nullable String triggerChannel) implements EegSource {
    private static final int MOST_INFO_BYTES = 4 << 20;
    private static final int MOST_HEADER_BYTES = 4096;

    /** What the outlet keeps for a reader that lags. */
    private static final int BUFFER_SECONDS = 60;

    private static final String NO_MARKERS =
            "LSL stamps a marker stream by the computer's clock, which is milliseconds off and would smear an ABR";

    @Override
    public Reader open(Socket socket, Duration patience) throws IOException {
        InetAddress address = InetAddress.getByName(host);
        StreamInfo brief = choose(Discovery.streams(address, port));
        var server = new InetSocketAddress(address, brief.dataPort());
        StreamInfo info = fullInfo(server, patience);
        SampleFormat format = SampleFormat.named(info.format());
        ChannelMap channels = ChannelMap.of(info, triggerChannel)
                .orElseThrow(() -> new ProtocolException(Text.format(
                        "\"%s\" has no trigger channel%s. Switch that on in the connector, and name it as triggerChannel. %s",
                        info.name(), triggerChannel == null ? "" : " named " + triggerChannel, NO_MARKERS)));
        InputStream in = Sockets.connect(socket, server, patience);
        socket.getOutputStream()
                .write(Text.format("""
 LSL:streamfeed/110 %s
 Native-Byte-Order: 1234
 Has-IEEE754-Floats: 1
 Supports-Subnormals: 1
 Max-Buffer-Length: %d
 Max-Chunk-Length: 0

 """, info.uid(), (long) Math.ceil(BUFFER_SECONDS * info.rateHz()))
                        .replace("\n", "\r\n")
                        .getBytes(UTF_8));
        return new LslReader(in, format, byteOrder(in), channels);
    }

    private StreamInfo choose(List<StreamInfo> all) throws ProtocolException {
        if (all.isEmpty()) {
            throw new ProtocolException("no LSL stream answers there");
        }
        List<StreamInfo> named = all.stream()
                .filter(one -> name == null || one.name().equalsIgnoreCase(name.strip()))
                .toList();
        List<StreamInfo> sampled =
                named.stream().filter(one -> !one.isMarkers()).toList();
        List<StreamInfo> eeg = sampled.stream()
                .filter(one -> sampled.size() == 1 || one.type().equalsIgnoreCase("EEG"))
                .toList();
        if (eeg.size() == 1) {
            return eeg.get(0);
        }
        String offer = all.stream().map(one -> '"' + one.name() + '"').sorted().collect(Collectors.joining(", "));
        throw new ProtocolException(
                named.isEmpty()
                        ? "no stream is named \"" + name + "\". It has " + offer
                        : sampled.isEmpty()
                                ? "\"" + named.get(0).name()
                                        + "\" holds only markers. Name the stream of EEG, with its trigger channel. "
                                        + NO_MARKERS
                                : "more than one stream could be meant. Give name as one of " + offer
                                        + ", and close any twin of it");
    }

    private static StreamInfo fullInfo(InetSocketAddress server, Duration patience) throws IOException {
        try (var socket = new Socket()) {
            InputStream in = Sockets.connect(socket, server, patience);
            socket.getOutputStream().write("LSL:fullinfo\r\n".getBytes(UTF_8));
            byte[] xml = in.readNBytes(MOST_INFO_BYTES + 1);
            if (xml.length > MOST_INFO_BYTES) {
                throw new ProtocolException("its description of itself is longer than 4 MB");
            }
            StreamInfo info = StreamInfo.parse(xml);
            if (info.rateHz() < 1) {
                throw new ProtocolException("it claims a sampling rate of " + Text.number(info.rateHz()) + " Hz");
            }
            return info;
        }
    }

    /** Reads the outlet's answer to its end. */
    private static ByteOrder byteOrder(InputStream in) throws IOException {
        var header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            if (header.length() > MOST_HEADER_BYTES) {
                throw new ProtocolException("what it sends is not LSL");
            }
            header.append((char) Sockets.take(in, 1).get());
            if (header.indexOf("\r\n") == header.length() - 2
                    && header.length() > 1
                    && !header.toString().matches("LSL/\\d+ 200 .*\r\n")) {
                throw new ProtocolException("the outlet refused the connection");
            }
        }
        String answer = header.toString().toLowerCase(Locale.ROOT).replace(" ", "");
        if (!answer.contains("data-protocol-version:110\r")) {
            throw new ProtocolException("it does not speak LSL protocol 1.10, so its connector needs an update");
        }
        return answer.contains("byte-order:4321\r") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
