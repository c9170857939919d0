package wavefive.rig.live;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The EEG of one take while it is being saved. Any thread may ask: no call waits for a disk or a network. */
public interface LiveEeg {
    enum State {
        /** Nothing answers. The connection is tried again and again. */
        DISCONNECTED,
        /** Connected, but the recorder sends no EEG. */
        IDLE,
        FLOWING,
        /** The files are closed, and nothing more will come. */
        ENDED
    }

    /**
     * A BrainVision recording. A break within it is a "New Segment" marker.
     *
     * @param samples how many are in the file together with all their markers
     */
    record Part(Path header, double rateHz, List<String> channels, long samples) {}

    /** @param microvolts for each channel, the samples from {@code firstSample} on; the caller owns them */
    record Strip(double rateHz, List<String> channels, long firstSample, List<float[]> microvolts) {
        /** With the mean of these channels subtracted from every channel. Those that the stream lacks are passed over. */
        public Strip against(List<String> reference) {
            List<float[]> found = IntStream.range(0, channels.size())
                    .filter(c -> reference.stream().anyMatch(channels.get(c)::equalsIgnoreCase))
                    .mapToObj(microvolts::get)
                    .toList();
            List<float[]> rest = microvolts.stream().map(float[]::clone).toList();
            for (float[] samples : rest) {
                for (float[] part : found) {
                    for (int i = 0; i < samples.length; i++) {
                        samples[i] -= part[i] / found.size();
                    }
                }
            }
            return new Strip(rateHz, channels, firstSample, rest);
        }
    }

    /**
     * @param sample from 0, in the last part
     * @param code null unless the marker is a stimulus trigger
     */
    record Mark(long sample, @Nullable Integer code, String text) {}

    /** @param kiloohms null if the amplifier could not measure it */
    record Impedance(String electrode, @Nullable Integer kiloohms) {}

    State state();

    /** The files of this take, oldest first. Only the last one grows. */
    List<Part> parts();

    /** The end of the last part, at most 10 s of it. Null before the first part. */
    @Nullable
    Strip recent(double seconds);

    /** The last part's latest markers, at most 1000, oldest first. */
    List<Mark> recentMarks();

    /** The latest measurement, or none. */
    List<Impedance> impedances();

    /** This take's breaks and reconnections so far, as sentences, oldest first. */
    List<String> faults();
}
