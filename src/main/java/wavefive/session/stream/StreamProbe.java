package wavefive.session.stream;

import java.time.Duration;
import java.util.List;
import wavefive.rig.DeviceException;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.profile.EegStream;
import wavefive.rig.rda.Message;
import wavefive.rig.rda.RdaClient;

/** Listens to a stream for one block, and saves nothing. */
public final class StreamProbe {
    private StreamProbe() {}

    /** @throws DeviceException unless EEG with these channels comes in time */
    public static Message.Start require(EegStream server, List<String> channels, Duration patience) {
        var intake = new Intake(new EegMonitor(), 0, patience);
        RdaClient client = RdaClient.start(server, patience, intake);
        try (client) {
            Intake.Block block = intake.poll(patience.toMillis());
            if (block == null) {
                throw new DeviceException(noEeg(server, intake.silence()));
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
        return "No EEG comes from " + server.place() + ": " + cause
                + ". Switch on Remote Data Access in the recorder, start its monitoring, and check eeg.stream in the"
                + " rig profile.";
    }
}
