package wavefive.recording.edf;

import java.nio.ByteBuffer;
import wavefive.recording.DataFile;

/** The data records of an EDF or BDF file. Only the bytes of the signal that is asked for are read. */
record Records(DataFile data, EdfHeader header) {
    static final int BLOCK_SAMPLES = 1 << 16;

    long samplesOf(Signal signal) {
        return header.records() * signal.perRecord();
    }

    /** The stored numbers, counted at the signal's own rate. */
    int[] stored(Signal signal, long from, int count) {
        int width = header.sampleBytes();
        int[] values = new int[count];
        int most = Math.min(Math.min(count, BLOCK_SAMPLES), signal.perRecord());
        ByteBuffer block = ByteBuffer.allocate(most * width);
        byte[] bytes = block.array();
        int done = 0;
        while (done < count) {
            long within = (from + done) % signal.perRecord();
            int length = (int) Math.min(Math.min(most, count - done), signal.perRecord() - within);
            data.fill(
                    block,
                    header.position(signal, (from + done) / signal.perRecord()) + within * width,
                    length * width);
            for (int at = 0; at < length * width; at += width) {
                // The last byte keeps its sign.
                int upper = width == 2 ? bytes[at + 1] : (bytes[at + 2] << 8) | (bytes[at + 1] & 0xFF);
                values[done++] = (upper << 8) | (bytes[at] & 0xFF);
            }
        }
        return values;
    }
}
