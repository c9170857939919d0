package wavefive.rig.lsl;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.io.Text;
import wavefive.rig.stream.BlockBuilder;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Message;
import wavefive.rig.stream.Sockets;

/** Reads the samples of one connection to an LSL outlet. Those that may follow a loss are held until that is known. */
final class LslReader implements EegSource.Reader {
    private static final int UNSTAMPED = 1;
    private static final int STAMPED = 2;
    private static final double TEST_STAMP = 123_456.789;

    /** Ends a doubt that no further stamp settles. */
    private static final int MOST_HELD_SECONDS = 6;

    private final InputStream in;
    private final SampleFormat format;
    private final ByteOrder order;
    private final ChannelMap channels;
    private final BlockBuilder block;
    private final GapFinder gaps;
    private final double[] values;
    private final Deque<Message> ready = new ArrayDeque<>();
    private final List<Message.Data> held = new ArrayList<>();
    private boolean holding;
    private long heldSince;
    private long samples;

    LslReader(InputStream in, SampleFormat format, ByteOrder order, ChannelMap channels) throws IOException {
        this.in = in;
        this.format = format;
        this.order = order;
        this.channels = channels;
        block = new BlockBuilder(channels.layout());
        gaps = new GapFinder(channels.layout().rateHz());
        values = new double[channels.count()];
        requireTestSample(4);
        requireTestSample(2);
        ready.add(channels.layout());
    }

    private void requireTestSample(int offset) throws IOException {
        if (readSample() != TEST_STAMP
                || IntStream.range(0, values.length).anyMatch(c -> values[c] != format.testValue(c, offset))) {
            throw new ProtocolException("its test samples are not what its description promises");
        }
    }

    @Override
    public Message next() throws IOException {
        while (ready.isEmpty()) {
            double stamp = readSample();
            if (!Double.isNaN(stamp)) {
                follow(gaps.judge(samples, stamp));
            } else if (holding
                    && samples - heldSince
                            > MOST_HELD_SECONDS * channels.layout().rateHz()) {
                follow(GapFinder.Gap.LOST);
            }
            channels.addTo(block, values);
            samples++;
            if (block.isFull() || in.available() == 0) {
                endBlock();
            }
        }
        return ready.remove();
    }

    private void follow(GapFinder.Gap gap) {
        if (gap == GapFinder.Gap.DOUBTFUL && !holding) {
            endBlock();
            holding = true;
            heldSince = samples;
        } else if (gap != GapFinder.Gap.DOUBTFUL && holding) {
            endBlock();
            if (gap == GapFinder.Gap.LOST) {
                Message.Data first = held.get(0);
                held.set(
                        0,
                        new Message.Data(
                                first.layout(),
                                first.microvolts(),
                                first.markers(),
                                Text.format("lost about %.0f ms", 1000 * gaps.lostSeconds())));
            }
            ready.addAll(held);
            held.clear();
            holding = false;
        }
    }

    private void endBlock() {
        if (block.isEmpty()) {
            return;
        }
        if (holding) {
            held.add(block.take());
        } else {
            ready.add(block.take());
        }
    }

    /** Fills {@link #values}, and gives the stamp, or NaN if the sample has none. */
    private double readSample() throws IOException {
        int tag = Sockets.take(in, 1).get();
        if (tag != UNSTAMPED && tag != STAMPED) {
            throw new ProtocolException("its samples are out of step with its description");
        }
        ByteBuffer bytes = Sockets.take(in, (tag == STAMPED ? Double.BYTES : 0) + values.length * format.bytes)
                .order(order);
        double stamp = tag == STAMPED ? bytes.getDouble() : Double.NaN;
        Arrays.setAll(values, c -> format.read(bytes));
        return Double.isFinite(stamp) ? stamp : Double.NaN;
    }
}
