package wavefive.rig.rda;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.live.LiveEeg.Impedance;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Message;
import wavefive.rig.stream.Sockets;

/** Reads the messages of one connection. Sizes and counts are judged before the bytes that they promise are awaited. */
final class RdaReader implements EegSource.Reader {
    private static final int MAX_MESSAGE_BYTES = 16 << 20;

    private static final int MAX_MARKERS = 10_000;
    private static final int MAX_TEXT_BYTES = 4096;
    private static final int MARKER_FIXED_BYTES = 16;
    /** How far outside its block a marker may lie. */
    private static final int MARKER_REACH_SAMPLES = 100_000;

    private final InputStream in;
    private Message.@Nullable Start layout;
    private long unreadBytes;

    /** For each channel, the microvolts in one step of a sample. */
    private final List<Double> resolutions = new ArrayList<>();

    private @Nullable Integer lastBlock;

    RdaReader(InputStream in) {
        this.in = in;
    }

    @Override
    public Message next() throws IOException {
        unreadBytes = Rda.HEADER_BYTES;
        ByteBuffer guid = ByteBuffer.wrap(Rda.guid());
        if (!take(guid.remaining()).equals(guid)) {
            throw new ProtocolException("what it sends is not RDA");
        }
        int size = count("bytes", Rda.HEADER_BYTES, MAX_MESSAGE_BYTES);
        int type = take(Integer.BYTES).getInt();
        unreadBytes = (long) size - Rda.HEADER_BYTES;
        try {
            Message message = body(type);
            in.skipNBytes(unreadBytes);
            return message;
        } catch (BufferUnderflowException e) {
            throw tooShort();
        }
    }

    private Message body(int type) throws IOException {
        return switch (type) {
            case Rda.START -> {
                layout = start();
                yield layout;
            }
            case Rda.DATA_INT16, Rda.DATA_FLOAT32 ->
                layout == null ? new Message.Skipped() : data(layout, type == Rda.DATA_INT16);
            case Rda.STOP -> new Message.Stop();
            case Rda.IMPEDANCES -> impedances();
            default -> new Message.Skipped();
        };
    }

    private Message.Start start() throws IOException {
        int channels = count("channels", 1, EegSource.MAX_CHANNELS);
        double rateHz = 1e6 / take(Double.BYTES).getDouble();
        if (!(rateHz >= 1 && rateHz <= EegSource.MAX_RATE_HZ)) {
            throw new ProtocolException("it claims a sampling rate of " + rateHz + " Hz");
        }
        ByteBuffer body = take(unreadBytes);
        resolutions.clear();
        lastBlock = null;
        for (int c = 0; c < channels; c++) {
            double resolution = body.getDouble();
            if (!Double.isFinite(resolution) || resolution == 0) {
                throw new ProtocolException("it claims a resolution of " + resolution + " µV");
            }
            resolutions.add(resolution);
        }
        List<String> names = new ArrayList<>();
        for (int c = 0; c < channels; c++) {
            String name = text(body, Rda.CHANNEL_NAMES).strip();
            names.add(name.isEmpty() ? String.valueOf(c + 1) : name);
        }
        return new Message.Start(rateHz, List.copyOf(names), List.of());
    }

    private Message.Data data(Message.Start start, boolean int16) throws IOException {
        int block = take(Integer.BYTES).getInt();
        int pointBytes = start.channels().size() * (int16 ? Short.BYTES : Float.BYTES);
        int points = count("samples", 0, unreadBytes / pointBytes);
        int markerCount = count("markers", 0, Math.min(MAX_MARKERS, unreadBytes / MARKER_FIXED_BYTES));
        ByteBuffer samples = take((long) points * pointBytes);
        List<Message.Annotation> markers = new ArrayList<>();
        for (int i = 0; i < markerCount; i++) {
            int size = count("bytes of a marker", MARKER_FIXED_BYTES, unreadBytes + Integer.BYTES);
            ByteBuffer marker = take(size - Integer.BYTES);
            int position = marker.getInt();
            if (position < -MARKER_REACH_SAMPLES || position > points + MARKER_REACH_SAMPLES) {
                throw new ProtocolException("it claims a marker at sample " + position + " of " + points);
            }
            marker.position(MARKER_FIXED_BYTES - Integer.BYTES);
            markers.add(new Message.Annotation(position, text(marker, UTF_8), text(marker, UTF_8)));
        }
        // Samples of more channels than were announced would otherwise be read askew.
        if (unreadBytes >= Math.max(points, Long.BYTES) && points > 0) {
            throw new ProtocolException("a block is longer than its channels and samples explain");
        }
        int lost = lastBlock == null ? 0 : block - lastBlock - 1;
        lastBlock = block;
        return new Message.Data(
                start,
                microvolts(samples, points, int16),
                List.copyOf(markers),
                lost == 0 ? null : lost > 0 ? "dropped " + Text.count(lost, "block") : "went out of order");
    }

    private float[][] microvolts(ByteBuffer samples, int points, boolean int16) {
        float[][] microvolts = new float[resolutions.size()][points];
        for (int i = 0; i < points; i++) {
            for (int c = 0; c < microvolts.length; c++) {
                microvolts[c][i] = (float) ((int16 ? samples.getShort() : samples.getFloat()) * resolutions.get(c));
            }
        }
        return microvolts;
    }

    private Message.Impedances impedances() throws IOException {
        // Each channel may have two electrodes, and there are reference and ground.
        int count = count("electrodes", 0, 2 * EegSource.MAX_CHANNELS + 2);
        ByteBuffer body = take(unreadBytes);
        List<Impedance> electrodes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            body.getLong(); // Its place on the screen.
            int kiloohms = body.getInt();
            electrodes.add(new Impedance(text(body, UTF_16LE), kiloohms < 0 ? null : kiloohms));
        }
        return new Message.Impedances(List.copyOf(electrodes));
    }

    private int count(String what, int min, long max) throws IOException {
        long count = Integer.toUnsignedLong(take(Integer.BYTES).getInt());
        if (count < min || count > max) {
            throw new ProtocolException(
                    Text.format("a message claims %d %s, where %d to %d are possible", count, what, min, max));
        }
        return (int) count;
    }

    private ByteBuffer take(long count) throws IOException {
        if (count > unreadBytes) {
            throw tooShort();
        }
        unreadBytes -= count;
        return Sockets.take(in, (int) count);
    }

    /** Up to and past the next zero character. */
    private static String text(ByteBuffer bytes, Charset charset) throws ProtocolException {
        boolean wide = charset.equals(UTF_16LE);
        int from = bytes.position();
        int end = from;
        while ((wide ? bytes.getShort() : bytes.get()) != 0) {
            end = bytes.position();
            if (end - from > MAX_TEXT_BYTES) {
                throw new ProtocolException("a name is longer than " + MAX_TEXT_BYTES + " bytes");
            }
        }
        return charset.decode(bytes.slice(from, end - from)).toString();
    }

    private static ProtocolException tooShort() {
        return new ProtocolException("a message is shorter than what it claims to hold");
    }
}
