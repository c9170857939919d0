package wavefive.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.rig.profile.EegStream;

/** Stands in for BioSemi's ActiView: three bytes a value, the status last, no header, and one client at a time. */
public final class ActiViewServer implements Recorder {
    /** A Mk2 with its CMS in range, and trigger lines 9 to 16 open, so high. */
    private static final int STATUS = 0x90FF00;

    /** Each electrode has an offset of some millivolts. */
    private static final int OFFSET_STEPS = 320_000;

    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final int rateHz;
    private final List<String> channels;
    private final int speedMode;
    private volatile @Nullable Socket client;

    /** @param amplifierRateHz above {@code rateHz} if ActiView decimates */
    public ActiViewServer(int rateHz, int amplifierRateHz, List<String> channels) throws IOException {
        this.rateHz = rateHz;
        this.channels = channels;
        speedMode = 4 + Integer.numberOfTrailingZeros(amplifierRateHz / 2048);
        Daemons.start("stand-in ActiView", () -> {
            try {
                while (true) {
                    Socket next = listener.accept();
                    dropClient();
                    client = next;
                }
            } catch (IOException closed) {
                dropClient();
            }
        });
    }

    @Override
    public EegStream address() {
        return address(rateHz, channels);
    }

    /** As a profile would have it that claims this. */
    public EegStream address(int claimedHz, List<String> claimed) {
        return new EegStream(
                EegStream.Protocol.ACTI_VIEW, "127.0.0.1", listener.getLocalPort(), null, null, claimedHz, claimed);
    }

    @Override
    public void send(float[][] microvolts, int[] lines) {
        var bytes = new ByteArrayOutputStream();
        for (int i = 0; i < lines.length; i++) {
            for (int c = 0; c <= microvolts.length; c++) {
                int word = c < microvolts.length
                        ? Math.round(32 * microvolts[c][i]) + (c % 2 == 0 ? OFFSET_STEPS : -OFFSET_STEPS)
                        : STATUS | speedMode << 17 | lines[i];
                bytes.writeBytes(new byte[] {(byte) word, (byte) (word >> 8), (byte) (word >> 16)});
            }
        }
        Socket to = client;
        try {
            if (to != null) {
                bytes.writeTo(to.getOutputStream());
            }
        } catch (IOException gone) {
            // ActiView goes on, and waits for the next client.
        }
    }

    public void dropClient() {
        try (Socket last = client) {
            client = null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            listener.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
