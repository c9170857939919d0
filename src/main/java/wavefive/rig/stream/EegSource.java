package wavefive.rig.stream;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;

/** One protocol by which a recorder sends its EEG. */
public interface EegSource {
    int MAX_CHANNELS = 1024;
    int MAX_RATE_HZ = 1_000_000;

    /** The messages of one connection. */
    interface Reader {
        /** @throws java.net.ProtocolException with a clause that names the fault, after which the connection is of no use */
        Message next() throws IOException;
    }

    /**
     * Connects the socket, and settles whatever comes before the first sample. The caller closes the socket.
     *
     * @param patience how long the recorder may be silent
     */
    Reader open(Socket socket, Duration patience) throws IOException;
}
