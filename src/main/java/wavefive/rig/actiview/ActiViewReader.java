package wavefive.rig.actiview;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import wavefive.rig.stream.BlockBuilder;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Message;
import wavefive.rig.stream.Sockets;

/** Reads the frames of one connection to ActiView. */
final class ActiViewReader implements EegSource.Reader {
    private final InputStream in;
    private final Message.Start layout;
    private final int firstStatus;
    private final BlockBuilder block;
    private final float[] sample;
    private boolean started;

    ActiViewReader(InputStream in, Message.Start layout, int firstStatus) {
        this.in = in;
        this.layout = layout;
        this.firstStatus = firstStatus;
        block = new BlockBuilder(layout);
        sample = new float[layout.channels().size()];
    }

    @Override
    public Message next() throws IOException {
        if (!started) {
            started = true;
            return layout;
        }
        int frameBytes = (sample.length + 1) * Words24.BYTES;
        do {
            byte[] frame = Sockets.take(in, frameBytes).array();
            int status = Words24.at(frame, sample.length);
            if (((status ^ firstStatus) & Words24.STEADY_BITS) != 0) {
                throw new ProtocolException("its channels have changed, or have slipped");
            }
            for (int c = 0; c < sample.length; c++) {
                sample[c] = Words24.at(frame, c) * Words24.MICROVOLTS_PER_STEP;
            }
            block.add(sample, status & 0xFFFFFF);
        } while (!block.isFull() && in.available() >= frameBytes);
        return block.take();
    }
}
