package wavefive.rig.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;

/** Speaks LSL 1.10 with bytes that are spelt out apart from the program's own, on ports that the system chooses. */
final class StandInOutlet implements AutoCloseable {
    private final DatagramSocket service = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final ServerSocket data = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final List<String> streams;
    private final byte[] feed;

    /**
     * @param streams the elements of each description, of which the first is served
     * @param feed all that follows the handshake
     */
    StandInOutlet(List<String> streams, byte[] feed) throws IOException {
        this.streams = streams;
        this.feed = feed;
        Daemons.start("stand-in service", this::answerQueries);
        Daemons.start("stand-in outlet", this::serve);
    }

    /** @param channels each as "label", or as "label" followed by further elements */
    static String stream(String name, String format, Object rateHz, Object count, String... channels) {
        return "<name>" + name + "</name><type>" + (format.equals("string") ? "Markers" : "EEG")
                + "</type><channel_count>" + count
                + "</channel_count><channel_format>" + format + "</channel_format><nominal_srate>" + rateHz
                + "</nominal_srate><desc><channels>"
                + Stream.of(channels)
                        .map(one -> "<channel>" + one.replaceFirst("^[^<]*", "<label>$0</label>") + "</channel>")
                        .collect(Collectors.joining())
                + "</channels></desc>";
    }

    LslSource source(@Nullable String name, @Nullable String triggerChannel) {
        return new LslSource("127.0.0.1", service.getLocalPort(), name, triggerChannel);
    }

    private String info(int stream) {
        return "<?xml version=\"1.0\"?><info>" + streams.get(stream) + "<uid>uid-" + stream + "</uid><v4data_port>"
                + data.getLocalPort() + "</v4data_port></info>";
    }

    private void answerQueries() {
        try {
            while (true) {
                var query = new DatagramPacket(new byte[1000], 1000);
                service.receive(query);
                String[] portAndId =
                        new String(query.getData(), 0, query.getLength(), UTF_8).split("\r\n")[2].split(" ");
                for (int i = 0; i < streams.size(); i++) {
                    byte[] reply = (portAndId[1] + "\r\n" + info(i).replaceFirst("<desc>.*</desc>", "<desc/>"))
                            .getBytes(UTF_8);
                    service.send(new DatagramPacket(
                            reply, reply.length, query.getAddress(), Integer.parseInt(portAndId[0])));
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void serve() {
        while (!data.isClosed()) {
            try (Socket client = data.accept()) {
                var request = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
                if (request.readLine().equals("LSL:fullinfo")) {
                    client.getOutputStream().write(info(0).getBytes(UTF_8));
                } else {
                    // An empty line ends the request.
                    if (request.lines().noneMatch(String::isEmpty)) {
                        continue;
                    }
                    client.getOutputStream()
                            .write(
                                    "LSL/110 200 OK\r\nUID: uid-0\r\nByte-Order: 1234\r\nData-Protocol-Version: 110\r\n\r\n"
                                            .getBytes(UTF_8));
                    client.getOutputStream().write(feed);
                }
            } catch (IOException gone) {
                // The reader has refused the stream, or the test is over.
            }
        }
    }

    @Override
    public void close() throws IOException {
        service.close();
        data.close();
    }
}
