package wavefive.rig.rda;

import java.io.IOException;
import java.io.Reader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Sockets;

/** BrainVision Recorder or PyCorder, through Remote Data Access. */
public record RdaSource(String host, int port) implements EegSource {
    @Override
    public Reader open(Socket socket, Duration patience) throws IOException {
        return new RdaReader(Sockets.connect(socket, new InetSocketAddress(host, port), patience));
    }
}
