package wavefive.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/** An EEG recording, read by channel and range because it may be far larger than memory. Safe from many threads. */
public interface Recording extends AutoCloseable {
    /** About how many values a block of {@link #scan} holds. */
    int SCAN_VALUES = 1 << 20;

    Path file();

    /** As the file states it. The amplifier's clock may differ by some parts per million. */
    double rateHz();

    /** Lower than {@link #rateHz()} for a channel that {@link #read} interpolates. */
    default double storedRateHz(int channel) {
        return rateHz();
    }

    long samples();

    List<Channel> channels();

    /** In order of time. Some may lie outside the samples. */
    List<Marker> markers();

    /** Each sample before which time passed unrecorded, in order. */
    List<Long> breaks();

    default Acquisition acquisition() {
        return Acquisition.UNSTATED;
    }

    /** What was odd about the files, in whole sentences. */
    List<String> warnings();

    /**
     * One new array for each of the channels, given by their places in {@link #channels()}. Voltages are in µV, and
     * anything else in its channel's unit. The range must lie within the recording. Ask for all channels at
     * once: the range is then read in one pass.
     */
    float[][] read(List<Integer> channels, long from, int count);

    /** Passes on every channel at its stored rate, block by block, with the block's length at {@link #rateHz()}. */
    default void scan(ObjLongConsumer<float[][]> sink) {
        List<Integer> all = IntStream.range(0, channels().size()).boxed().toList();
        int length = Math.max(1, SCAN_VALUES / all.size());
        for (long from = 0; from < samples(); from += length) {
            int count = (int) Math.min(length, samples() - from);
            sink.accept(read(all, from, count), count);
        }
    }

    @Override
    void close();
}
