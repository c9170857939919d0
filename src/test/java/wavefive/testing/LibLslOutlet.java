package wavefive.testing;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.rig.profile.EegStream;

/**
 * An outlet of the real liblsl, described as BioSemi's connector does it. The library may multicast, so it is loaded only
 * where the network has nothing but loopback.
 */
public final class LibLslOutlet implements Recorder {
    private static final String NAME = "BioSemi";
    private static final int FLOAT32 = 1;

    /** A Mk2's status word, which is negative as a 24-bit number. */
    private static final int STATUS = 0xFF9C_0000;

    private final NativeLibrary lsl;
    private final int rateHz;
    private final List<String> channels;
    private @Nullable Pointer outlet;

    public LibLslOutlet(String library, int rateHz, List<String> channels) throws SocketException {
        if (!NetworkInterface.networkInterfaces()
                .allMatch(face -> face.getName().equals("lo"))) {
            throw new IllegalStateException("liblsl is loaded only in a network namespace with nothing but loopback");
        }
        this.lsl = NativeLibrary.getInstance(library);
        this.rateHz = rateHz;
        this.channels = channels;
        open();
    }

    /** With a new identity, as after a restart of the connector. */
    public synchronized void open() {
        Pointer info =
                call("lsl_create_streaminfo", NAME, "EEG", channels.size() + 1, (double) rateHz, FLOAT32, "stand-in");
        Pointer described = call("lsl_append_child", call("lsl_get_desc", info), "channels");
        for (String label : Stream.concat(Stream.of("Trig1"), channels.stream()).toList()) {
            Pointer channel = call("lsl_append_child", described, "channel");
            call("lsl_append_child_value", channel, "label", label);
            call("lsl_append_child_value", channel, "type", label.equals("Trig1") ? "Trigger" : "EEG");
            call("lsl_append_child_value", channel, "unit", "microvolts");
        }
        outlet = call("lsl_create_outlet", info, 0, 360);
    }

    @Override
    public EegStream address() {
        return new EegStream(EegStream.Protocol.LSL, "127.0.0.1", null, NAME, null, null, null);
    }

    @Override
    public synchronized void send(float[][] microvolts, int[] lines) {
        int width = microvolts.length + 1;
        float[] chunk = new float[width * lines.length];
        for (int i = 0; i < chunk.length; i++) {
            chunk[i] = i % width == 0 ? (float) (STATUS | lines[i / width]) : microvolts[i % width - 1][i / width];
        }
        if (outlet != null) {
            call("lsl_push_chunk_f", outlet, chunk, new NativeLong(chunk.length));
        }
    }

    @Override
    public synchronized void close() {
        if (outlet != null) {
            call("lsl_destroy_outlet", outlet);
            outlet = null;
        }
    }

    private Pointer call(String function, Object... arguments) {
        return lsl.getFunction(function).invokePointer(arguments);
    }
}
