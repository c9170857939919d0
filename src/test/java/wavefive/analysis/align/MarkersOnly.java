package wavefive.analysis.align;

import java.nio.file.Path;
import java.util.List;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.testing.StubRecording;

/** A recording at 10 kHz with no channels. */
record MarkersOnly(long samples, List<Marker> markers, List<Long> breaks) implements StubRecording {
    @Override
    public Path file() {
        return Path.of("markers.vhdr");
    }

    @Override
    public double rateHz() {
        return 10_000;
    }

    @Override
    public List<Channel> channels() {
        return List.of();
    }

    @Override
    public float[][] read(List<Integer> channels, long from, int count) {
        return new float[0][];
    }
}
