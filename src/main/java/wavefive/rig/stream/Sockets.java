package wavefive.rig.stream;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;

/** Connects to a recorder. */
public final class Sockets {
    static final int CONNECT_MS = 2000;
    private static final int BUFFER_BYTES = 1 << 16;

    private Sockets() {}

    public static InputStream connect(Socket socket, InetSocketAddress server, Duration patience) throws IOException {
        socket.connect(server, CONNECT_MS);
        // A recorder's port may be among those given to clients, so a socket can meet itself while no server listens.
        if (socket.getLocalSocketAddress().equals(socket.getRemoteSocketAddress())) {
            throw new ConnectException();
        }
        socket.setSoTimeout(Math.toIntExact(patience.toMillis()));
        return new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES);
    }

    /** Exactly so many bytes, to be read as little-endian. */
    public static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
