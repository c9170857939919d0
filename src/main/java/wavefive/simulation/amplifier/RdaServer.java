package wavefive.simulation.amplifier;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import wavefive.io.Daemons;
import wavefive.io.Text;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.EegStream;
import wavefive.rig.rda.Rda;

/**
 * Serves simulated EEG as a Brain Products recorder would, to this computer only, on a port that the system chooses.
 * One thread feeds it.
 */
public final class RdaServer implements EegSink {
    private static final int BLOCKS_PER_SECOND = 50;
    private static final int SIMULATED_KILOOHMS = 3;

    private record Trigger(long sample, int code) {}

    private final ServerSocket listener;
    private final int rateHz;
    private final List<String> channels;
    private final List<Socket> clients = new CopyOnWriteArrayList<>();
    private final CountDownLatch firstClient = new CountDownLatch(1);
    private final Queue<Trigger> waiting = new ArrayDeque<>();
    private long sentSamples;
    private int block;

    private RdaServer(ServerSocket listener, int rateHz, List<String> channels) {
        this.listener = listener;
        this.rateHz = rateHz;
        this.channels = List.copyOf(channels);
    }

    public static RdaServer start(int rateHz, List<String> channels) {
        try {
            var server = new RdaServer(new ServerSocket(0, 0, InetAddress.getLoopbackAddress()), rateHz, channels);
            Daemons.start("virtual RDA server", server::acceptClients);
            return server;
        } catch (IOException e) {
            throw new DeviceException(
                    "The virtual booth may not open a port (" + e.getMessage() + "). Use a rig without eeg.stream.", e);
        }
    }

    public EegStream address() {
        return new EegStream(listener.getInetAddress().getHostAddress(), listener.getLocalPort());
    }

    /** What is sent before a client has come is lost to it. */
    void awaitClient(Duration limit) {
        try {
            if (!firstClient.await(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new DeviceException("The virtual booth's stream cannot be reached. Check the firewall.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("The virtual booth was interrupted.", e);
        }
    }

    @Override
    public void mark(long sample, int code) {
        waiting.add(new Trigger(sample, code));
    }

    @Override
    public void append(float[][] microvolts) {
        int length = microvolts[0].length;
        int step = Math.max(1, rateHz / BLOCKS_PER_SECOND);
        for (int from = 0; from < length; from += step) {
            byte[] message = data(microvolts, from, Math.min(step, length - from));
            clients.removeIf(client -> !send(client, message));
        }
    }

    private byte[] data(float[][] microvolts, int from, int points) {
        List<byte[]> markers = new ArrayList<>();
        while (!waiting.isEmpty() && waiting.element().sample() < sentSamples + points) {
            Trigger trigger = waiting.remove();
            byte[] text = Text.format("Stimulus\0S%3d\0", trigger.code()).getBytes(UTF_8);
            ByteBuffer marker = bytes(16 + text.length);
            marker.putInt(marker.capacity()).putInt((int) (trigger.sample() - sentSamples));
            markers.add(contentOf(marker.putInt(1).putInt(0).put(text)));
        }
        int markerBytes = markers.stream().mapToInt(marker -> marker.length).sum();
        ByteBuffer message = message(Rda.DATA_FLOAT32, 12 + points * channels.size() * Float.BYTES + markerBytes);
        message.putInt(++block).putInt(points).putInt(markers.size());
        for (int i = from; i < from + points; i++) {
            for (float[] channel : microvolts) {
                message.putFloat(channel[i]);
            }
        }
        markers.forEach(message::put);
        sentSamples += points;
        return contentOf(message);
    }

    private void acceptClients() {
        try {
            while (true) {
                Socket client = listener.accept();
                client.setTcpNoDelay(true);
                if (send(client, impedances()) && send(client, startMessage())) {
                    clients.add(client);
                    firstClient.countDown();
                }
            }
        } catch (IOException closed) {
            clients.forEach(RdaServer::drop);
        }
    }

    private byte[] startMessage() {
        byte[] names = (String.join("\0", channels) + "\0").getBytes(Rda.CHANNEL_NAMES);
        ByteBuffer message = message(Rda.START, 12 + channels.size() * Double.BYTES + names.length);
        message.putInt(channels.size()).putDouble(1e6 / rateHz);
        channels.forEach(channel -> message.putDouble(1));
        return contentOf(message.put(names));
    }

    private byte[] impedances() {
        List<byte[]> names =
                channels.stream().map(name -> (name + "\0").getBytes(UTF_16LE)).toList();
        ByteBuffer message = message(
                Rda.IMPEDANCES,
                4 + names.stream().mapToInt(name -> 12 + name.length).sum());
        message.putInt(names.size());
        names.forEach(name ->
                message.putFloat(0).putFloat(0).putInt(SIMULATED_KILOOHMS).put(name));
        return contentOf(message);
    }

    private static ByteBuffer message(int type, int bodyBytes) {
        ByteBuffer message = bytes(Rda.HEADER_BYTES + bodyBytes);
        return message.put(Rda.guid()).putInt(message.capacity()).putInt(type);
    }

    private static ByteBuffer bytes(int count) {
        return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] contentOf(ByteBuffer written) {
        byte[] content = new byte[written.position()];
        written.get(0, content);
        return content;
    }

    /** False if the client has gone. */
    private static boolean send(Socket client, byte[] message) {
        try {
            client.getOutputStream().write(message);
            return true;
        } catch (IOException gone) {
            drop(client);
            return false;
        }
    }

    private static void drop(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            // Nothing more was to be sent.
        }
    }

    /** Also ends the connections. */
    @Override
    public void close() {
        drop(listener);
    }
}
