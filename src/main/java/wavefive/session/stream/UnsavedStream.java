package wavefive.session.stream;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.stream.Message;

/** Shows a stream to those who watch, and keeps no file of it. */
final class UnsavedStream implements BlockSink {
    private final EegMonitor monitor;
    private Message.@Nullable Start layout;
    private long samples;

    UnsavedStream(EegMonitor monitor) {
        this.monitor = monitor;
    }

    @Override
    public void save(BlockQueue.Block block) {
        Message.Data data = block.data();
        // The step at a break would pass for noise.
        if (block.afterBreak() || !data.layout().equals(layout)) {
            layout = data.layout();
            samples = 0;
            monitor.begin(Path.of(""), data.layout().rateHz(), data.layout().channels());
        }
        data.markers().forEach(marker -> monitor.mark(StreamFiles.markOf(samples + marker.position(), marker)));
        samples += data.points();
        monitor.saved(data.microvolts());
    }

    @Override
    public void close() {}
}
