package wavefive.session.stream;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.recording.trigger.TextCodes;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg.Mark;
import wavefive.rig.stream.Message;

/** Writes a stream's blocks into BrainVision recordings, a new one whenever the channels or the rate change. */
final class StreamFiles implements BlockSink {
    /** The most that a power cut can take. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Path folder;
    private final String comment;
    private final List<String> neededChannels;
    private final EegMonitor monitor;

    private @Nullable BrainVisionWriter writer;
    private Message.@Nullable Start layout;
    private long samples;
    private long lastBreak;
    private long syncedNanos = System.nanoTime();

    StreamFiles(Path folder, String comment, List<String> neededChannels, EegMonitor monitor) {
        this.folder = folder;
        this.comment = comment;
        this.neededChannels = neededChannels;
        this.monitor = monitor;
    }

    @Override
    public void save(BlockQueue.Block block) {
        Message.Data data = block.data();
        BrainVisionWriter file = writer;
        if (file == null || !fits(data.layout())) {
            file = begin(data.layout());
        } else if (block.afterBreak()) {
            file.markBreak();
            lastBreak = samples;
        }
        for (Message.Annotation marker : data.markers()) {
            long sample = samples + marker.position();
            // The first sample of a pulse that began during a break is unknown.
            if (sample >= lastBreak) {
                file.mark(sample, marker.type(), marker.description());
                monitor.mark(markOf(sample, marker));
                if (marker.type().equalsIgnoreCase(BrainVisionWriter.BREAK) && sample > lastBreak) {
                    monitor.fault(
                            "The EEG recorder marked a break. A trial that spans it is left out and not played again.");
                }
            }
        }
        float[][] microvolts = data.microvolts();
        file.append(microvolts);
        samples += data.points();
        monitor.saved(microvolts);
        if (System.nanoTime() - syncedNanos > SYNC_NANOS) {
            file.sync();
            syncedNanos = System.nanoTime();
        }
    }

    static Mark markOf(long sample, Message.Annotation marker) {
        boolean stimulus = TextCodes.isTriggerType(marker.type());
        Integer code = TextCodes.marker(sample, marker.description(), stimulus).code();
        return new Mark(sample, stimulus ? code : null, marker.description());
    }

    private boolean fits(Message.Start next) {
        return layout != null
                && layout.rateHz() == next.rateHz()
                && layout.channels().equals(next.channels());
    }

    private BrainVisionWriter begin(Message.Start next) {
        close();
        List<String> missing = next.lacks(neededChannels);
        // Out of the report's way, which such a file would stop.
        Path header = BrainVisionWriter.freshName(missing.isEmpty() ? folder : folder.resolve("other-channels"));
        BrainVisionWriter file = BrainVisionWriter.create(header, next.rateHz(), next.channels(), comment);
        writer = file;
        if (layout != null) {
            monitor.fault("The EEG stream has other channels or another rate now. It goes on in "
                    + folder.relativize(header) + ".");
            if (!missing.isEmpty()) {
                monitor.fault("The EEG stream lacks " + String.join(", ", missing)
                        + ". Pause, and restore the recorder's workspace.");
            }
        }
        layout = next;
        samples = 0;
        lastBreak = 0;
        monitor.begin(header, next.rateHz(), next.channels());
        return file;
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
    }
}
