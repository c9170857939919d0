package wavefive.recording;

import java.nio.file.Path;
import java.util.List;

/** An EEG recording, read by channel and range because it may be far larger than memory. Safe from many threads. */
public interface Recording extends AutoCloseable {
    Path file();

    /** As the file states it. The amplifier's clock may differ by some parts per million. */
    double rateHz();

    long samples();

    List<Channel> channels();

    /** In order of time. Some may lie outside the samples. */
    List<Marker> markers();

    /** Each sample before which time passed unrecorded, in order. */
    List<Long> breaks();

    /** What was odd about the files, in whole sentences. */
    List<String> warnings();

    /**
     * One new array for each of the channels, given by their places in {@link #channels()}. Voltages are in µV, and
     * anything else in its channel's unit. The range must lie within the recording.
     */
    float[][] read(List<Integer> channels, long from, int count);

    @Override
    void close();
}
