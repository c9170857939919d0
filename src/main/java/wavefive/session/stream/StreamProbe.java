package wavefive.session.stream;

import java.time.Duration;
import java.util.List;
import wavefive.rig.DeviceException;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.profile.EegStream;
import wavefive.rig.stream.Message;
import wavefive.rig.stream.StreamClient;

/** Listens to a stream for one block, and saves nothing. */
public final class StreamProbe {
    private static final int OPENING_MS = 1500;

    private StreamProbe() {}

    /** @throws DeviceException unless EEG with these channels comes in time */
    public static Message.Start require(EegStream server, List<String> channels, Duration patience) {
        var blockQueue = new BlockQueue(new EegMonitor(), 0, patience);
        StreamClient client = StreamClient.start(EegSources.of(server), patience, blockQueue);
        try (client) {
            // Finding an outlet, or counting what ActiView sends, comes before the first block.
            BlockQueue.Block block = blockQueue.poll(
                    patience.toMillis() + (server.protocol() == EegStream.Protocol.RDA ? 0 : OPENING_MS));
            if (block == null) {
                throw new DeviceException(noEeg(server, blockQueue.silence()));
            }
            Message.Start layout = block.data().layout();
            List<String> missing = layout.lacks(channels);
            if (!missing.isEmpty()) {
                throw new DeviceException("The EEG stream lacks " + String.join(", ", missing) + ". It has "
                        + String.join(", ", layout.channels())
                        + ". Open the right workspace in the recorder, or correct eeg in the rig profile.");
            }
            return layout;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("The check of the EEG stream was interrupted.", e);
        }
    }

    static String noEeg(EegStream server, String cause) {
        return "No EEG comes from " + server.place() + ": " + cause + ". " + server.remedy()
                + ", and check eeg.stream in the rig profile.";
    }
}
