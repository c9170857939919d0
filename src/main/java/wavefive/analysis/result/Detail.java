package wavefive.analysis.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A closer look at one response.
 *
 * @param halves the displayed ABR from each of two separate halves of the data; empty if it cannot be halved
 * @param growth the SNR as the recording went on, ending with that of all of it
 * @param middle the middle-latency response; null for periodic clicks, where the next click's response covers it
 * @param late the late response, likewise
 * @param channels each ABR channel by itself, by name; empty where there is only one, or over eight
 */
public record Detail(
        List<Waveform> halves,
        List<SnrPoint> growth,
        @Nullable View middle,
        @Nullable View late,
        List<Channel> channels) {
    public static final int MIDDLE_LOW_PASS_HZ = 200;
    public static final int LATE_LOW_PASS_HZ = 20;

    /** @param snrDb as {@link Response#snrDb} */
    public record SnrPoint(double minutes, @Nullable Double snrDb) {}

    /** A response and its halves through one filter, cut to the lags of interest. */
    public record View(Waveform whole, List<Waveform> halves) {}

    /**
     * @param raw like {@code abr} and {@code noise}, as in {@link Response}
     * @param waves none unless the mean of the channels has a wave V
     */
    public record Channel(String name, Waveform raw, Waveform abr, double noise, List<Wave> waves) {}

    public Detail(List<Waveform> halves, List<SnrPoint> growth, @Nullable View middle, @Nullable View late) {
        this(halves, growth, middle, late, List.of());
    }
}
