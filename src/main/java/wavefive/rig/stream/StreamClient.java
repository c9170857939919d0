package wavefive.rig.stream;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import wavefive.io.Daemons;

/**
 * Stays connected to a recorder until it is closed. Its thread only reads, because a server drops blocks for a
 * client that lags.
 */
public final class StreamClient implements AutoCloseable {

    private static final int RETRY_MS = 250;

    /** Called on the reading thread, so it must never wait. */
    public interface Listener {
        void connected();

        void received(Message message);

        /** Also after each attempt to connect that fails. The cause is a clause. */
        void disconnected(String cause);
    }

    private final EegSource source;
    private final Duration patience;
    private final Listener listener;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = Daemons.create("EEG stream reader", this::stayConnected);
    private volatile Socket socket = new Socket();

    private StreamClient(EegSource source, Duration patience, Listener listener) {
        this.source = source;
        this.patience = patience;
        this.listener = listener;
    }

    /** @param patience how long the server may send nothing before the connection counts as lost */
    public static StreamClient start(EegSource source, Duration patience, Listener listener) {
        var client = new StreamClient(source, patience, listener);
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
        EegSource.Reader reader = source.open(connection, patience);
        listener.connected();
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
            thread.join(Sockets.CONNECT_MS);
        } catch (IOException e) {
            // It was only read from, so nothing is lost.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
