package wavefive.recording.brainvision;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import wavefive.recording.DataFile;

/** A file of nothing but samples, stored either frame after frame or channel after channel. */
final class BinarySamples implements AutoCloseable {
    private static final int BLOCK_BYTES = 1 << 18;

    /** Named as in BrainVision headers. */
    enum Encoding {
        INT_16(2),
        UINT_16(2),
        INT_32(4),
        IEEE_FLOAT_32(4);

        private final int bytes;

        Encoding(int bytes) {
            this.bytes = bytes;
        }

        private double valueAt(ByteBuffer buffer, int position) {
            return switch (this) {
                case INT_16 -> buffer.getShort(position);
                case UINT_16 -> buffer.getChar(position);
                case INT_32 -> buffer.getInt(position);
                case IEEE_FLOAT_32 -> buffer.getFloat(position);
            };
        }
    }

    /** @param scales what a stored 1 stands for, in each channel */
    record Layout(Encoding encoding, ByteOrder order, boolean multiplexed, double[] scales) {
        int frameBytes() {
            return encoding.bytes * scales.length;
        }
    }

    private final DataFile data;
    private final Layout layout;

    BinarySamples(DataFile data, Layout layout) {
        this.data = data;
        this.layout = layout;
    }

    long frames() {
        return data.size() / layout.frameBytes();
    }

    boolean endsInsideAFrame() {
        return data.size() % layout.frameBytes() != 0;
    }

    float[][] read(List<Integer> channels, long from, int count) {
        Objects.checkFromIndexSize(from, count, frames());
        int width = layout.encoding.bytes;
        int stride = layout.multiplexed ? layout.frameBytes() : width;
        int blockFrames = Math.max(1, BLOCK_BYTES / stride);
        ByteBuffer block = ByteBuffer.allocate(blockFrames * stride).order(layout.order);
        float[][] values = new float[channels.size()][count];
        for (int done = 0; done < count; done += blockFrames) {
            int frames = Math.min(blockFrames, count - done);
            if (layout.multiplexed) {
                data.fill(block, (from + done) * stride, frames * stride);
            }
            for (int c = 0; c < values.length; c++) {
                int channel = channels.get(c);
                if (!layout.multiplexed) {
                    data.fill(block, (channel * frames() + from + done) * width, frames * width);
                }
                int first = layout.multiplexed ? channel * width : 0;
                double scale = layout.scales[channel];
                for (int i = 0; i < frames; i++) {
                    values[c][done + i] = (float) (scale * layout.encoding.valueAt(block, first + i * stride));
                }
            }
        }
        return values;
    }

    @Override
    public void close() {
        data.close();
    }
}
