package wavefive.rig.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks one computer for its LSL streams. Nothing is broadcast or multicast. */
final class Discovery {
    /** Each outlet takes the first free one of these. */
    private static final int FIRST_PORT = 16_572;

    private static final int PORTS = 32;
    private static final int WAIT_MS = 400;
    private static final int MOST_BYTES = 65_535;

    private Discovery() {}

    /** @param port the only one to ask, or null for all that outlets use */
    static List<StreamInfo> streams(InetAddress host, @Nullable Integer port) throws IOException {
        requireOneComputer(host);
        Map<String, StreamInfo> found = new TreeMap<>();
        try (var socket = new DatagramSocket(0, host.isLoopbackAddress() ? host : null)) {
            socket.setBroadcast(false);
            String id = Long.toUnsignedString(ThreadLocalRandom.current().nextLong());
            byte[] query = ("LSL:shortinfo\r\nchannel_count>0\r\n" + socket.getLocalPort() + " " + id + "\r\n")
                    .getBytes(UTF_8);
            for (int i = 0; i < (port == null ? PORTS : 1); i++) {
                socket.send(new DatagramPacket(query, query.length, host, port == null ? FIRST_PORT + i : port));
            }
            long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(WAIT_MS);
            IOException unreadable = null;
            for (byte[] reply = receive(socket, deadline); reply != null; reply = receive(socket, deadline)) {
                if (new String(reply, UTF_8).startsWith(id + "\r\n")) {
                    try {
                        StreamInfo info = StreamInfo.parse(Arrays.copyOfRange(reply, id.length() + 2, reply.length));
                        found.put(info.uid(), info);
                    } catch (ProtocolException e) {
                        // Another program's odd stream must not hide the amplifier's.
                        unreadable = e;
                    }
                }
            }
            if (found.isEmpty() && unreadable != null) {
                throw unreadable;
            }
        }
        return List.copyOf(found.values());
    }

    /** A subnet's broadcast address cannot be told from a computer's, but the socket refuses to send there. */
    static void requireOneComputer(InetAddress host) throws ProtocolException {
        if (host.isMulticastAddress()
                || host.isAnyLocalAddress()
                || host.getHostAddress().equals("255.255.255.255")) {
            throw new ProtocolException("that address is not one computer's");
        }
    }

    private static byte @Nullable [] receive(DatagramSocket socket, long deadlineNanos) throws IOException {
        long leftMs = TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime());
        // Replies that came while the last one was being read are still due.
        if (leftMs < -WAIT_MS) {
            return null;
        }
        var packet = new DatagramPacket(new byte[MOST_BYTES], MOST_BYTES);
        socket.setSoTimeout((int) Math.max(1, leftMs));
        try {
            socket.receive(packet);
        } catch (SocketTimeoutException noMore) {
            return null;
        }
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }
}
