package wavefive.rig.rda;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import wavefive.io.Daemons;
import wavefive.rig.profile.EegStream;

/**
 * Stays connected to an RDA server until it is closed. Its thread only reads, because a server drops blocks for a
 * client that lags.
 */
public final class RdaClient implements AutoCloseable {
    private static final int CONNECT_MS = 2000;
    private static final int RETRY_MS = 250;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Called on the reading thread, so it must never wait. */
    public interface Listener {
        void connected();

        void received(Message message);

        /** Also after each attempt to connect that fails. The cause is a clause. */
        void disconnected(String cause);
    }

    private final EegStream server;
    private final Duration patience;
    private final Listener listener;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = Daemons.create("EEG stream reader", this::stayConnected);
    private volatile Socket socket = new Socket();

    private RdaClient(EegStream server, Duration patience, Listener listener) {
        this.server = server;
        this.patience = patience;
        this.listener = listener;
    }

    /** @param patience how long the server may send nothing before the connection counts as lost */
    public static RdaClient start(EegStream server, Duration patience, Listener listener) {
        var client = new RdaClient(server, patience, listener);
        client.thread.start();
        return client;
    }

    private void stayConnected() {
        try {
            do {
                try (var attempt = new Socket()) {
                    socket = attempt;
                    if (isOpen()) {
                        read(attempt);
                    }
                } catch (IOException e) {
                    if (isOpen()) {
                        listener.disconnected(causeOf(e));
                    }
                }
            } while (!closing.await(RETRY_MS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void read(Socket connection) throws IOException {
        connection.connect(new InetSocketAddress(server.host(), server.port()), CONNECT_MS);
        // RDA's ports are among those given to clients, so a socket can meet itself while no server listens.
        if (connection.getLocalSocketAddress().equals(connection.getRemoteSocketAddress())) {
            throw new ConnectException();
        }
        connection.setSoTimeout(Math.toIntExact(patience.toMillis()));
        listener.connected();
        var reader = new RdaReader(new BufferedInputStream(connection.getInputStream(), BUFFER_BYTES));
        while (isOpen()) {
            listener.received(reader.next());
        }
    }

    private boolean isOpen() {
        return closing.getCount() > 0;
    }

    private static String causeOf(IOException e) {
        if (e instanceof ProtocolException) {
            return String.valueOf(e.getMessage());
        } else if (e instanceof EOFException) {
            return "the recorder closed the connection";
        } else if (e instanceof SocketTimeoutException) {
            return "the recorder is silent";
        } else if (e instanceof UnknownHostException) {
            return "no computer has that name";
        }
        return e instanceof ConnectException ? "nothing answers there" : "the network failed (" + e.getMessage() + ")";
    }

    @Override
    public void close() {
        closing.countDown();
        try {
            socket.close();
            // Looking up a name cannot be cut short.
            thread.join(CONNECT_MS);
        } catch (IOException e) {
            // It was only read from, so nothing is lost.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
