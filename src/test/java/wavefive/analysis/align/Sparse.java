package wavefive.analysis.align;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.testing.StubRecording;

/** A recording of one channel, whose samples are computed when they are read. */
record Sparse(double rateHz, long samples, List<Marker> markers, String channel, LongToDoubleFunction signal)
        implements StubRecording {
    Sparse {
        markers = markers.stream()
                .sorted(Comparator.comparingLong(Marker::sample))
                .toList();
    }

    static Marker marker(double sample, int code) {
        return new Marker((long) Math.ceil(sample), code, "S", true);
    }

    @Override
    public Path file() {
        return Path.of("sparse.vhdr");
    }

    @Override
    public List<Channel> channels() {
        return List.of(new Channel(channel, "uV"));
    }

    @Override
    public float[][] read(List<Integer> channels, long from, int count) {
        float[] row = new float[count];
        for (int i = 0; i < count; i++) {
            row[i] = (float) signal.applyAsDouble(from + i);
        }
        return new float[][] {row};
    }

    @Override
    public String toString() {
        return channel;
    }
}
