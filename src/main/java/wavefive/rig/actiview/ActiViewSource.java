package wavefive.rig.actiview;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import wavefive.io.Text;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Message;
import wavefive.rig.stream.Sockets;

/**
 * The TCP server of BioSemi's ActiView. It sends no header, so the rate and the channels are the profile's, and are
 * checked against what arrives.
 *
 * @param channels those that are sent before the status channel
 */
public record ActiViewSource(String host, int port, int rateHz, List<String> channels) implements EegSource {
    /** Enough to tell one rate from its half or its double. */
    private static final long LISTENING_NANOS = 1_000_000_000;

    private static final double RATE_RATIO = Math.sqrt(2);
    private static final int FRAMES_JUDGED = 256;
    private static final int MOST_HELD_BYTES = 32 << 20;

    @Override
    public Reader open(Socket socket, Duration patience) throws IOException {
        InputStream in = Sockets.connect(socket, new InetSocketAddress(host, port), patience);
        int frameBytes = (channels.size() + 1) * Words24.BYTES;
        var held = new ByteArrayOutputStream();
        held.writeBytes(Sockets.take(in, frameBytes).array());
        long start = System.nanoTime();
        held.writeBytes(Sockets.take(in, FRAMES_JUDGED * frameBytes).array());
        int status = requireChannels(held.toByteArray());
        if (rateHz > Words24.amplifierRateHz(status)) {
            throw new ProtocolException(Text.format(
                    "the amplifier's speed mode is for %d Hz, but rateHz is %d",
                    Words24.amplifierRateHz(status), rateHz));
        }
        while (System.nanoTime() - start < LISTENING_NANOS && held.size() < MOST_HELD_BYTES) {
            held.writeBytes(Sockets.take(in, Math.max(1, in.available())).array());
        }
        double arrivingHz = 1e9 * held.size() / frameBytes / (double) (System.nanoTime() - start);
        // ActiView may decimate, but cannot send more than the amplifier gives.
        if (arrivingHz < rateHz / RATE_RATIO
                || (arrivingHz > rateHz * RATE_RATIO && rateHz < Words24.amplifierRateHz(status))) {
            throw new ProtocolException(Text.format(
                    "about %d samples arrive each second, but rateHz is %d",
                    1L << Math.round(Math.log(arrivingHz) / Math.log(2)), rateHz));
        }
        return new ActiViewReader(
                new SequenceInputStream(new ByteArrayInputStream(held.toByteArray()), in),
                new Message.Start(rateHz, channels, List.of()),
                status);
    }

    /** Gives the first status word. */
    private int requireChannels(byte[] first) throws ProtocolException {
        int sent = Words24.wordsPerFrame(first)
                .orElseThrow(() -> new ProtocolException(
                        "its last channel is not the status channel, which carries the triggers"));
        if (sent != channels.size() + 1) {
            throw new ProtocolException(Text.format(
                    "it sends %s and the status, but channels names %d",
                    Text.count(sent - 1L, "channel"), channels.size()));
        }
        return Words24.at(first, sent - 1);
    }
}
