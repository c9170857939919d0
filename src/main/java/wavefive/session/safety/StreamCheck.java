package wavefive.session.safety;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import wavefive.io.Text;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.stream.Message;
import wavefive.session.safety.Preflight.Item;
import wavefive.session.safety.Preflight.Status;
import wavefive.session.stream.StreamProbe;
import wavefive.session.stream.StreamRecorder;

/** The part of the pre-flight list that listens to the EEG stream. */
public final class StreamCheck {
    private static final String TITLE = "EEG stream";
    /** The stream is saved through questions, pauses and replays too. */
    private static final double TIME_MARGIN = 1.5;

    private StreamCheck() {}

    /** Empty for a rig without a stream, and for the virtual booth, whose server begins with the take. */
    public static List<Item> of(RigProfile rig, double plannedSeconds, Path folder) {
        EegStream server = rig.eeg().stream();
        if (server == null || rig.simulated()) {
            return List.of();
        }
        try {
            Message.Start layout = StreamProbe.require(server, rig.eeg().neededChannels(), StreamRecorder.PATIENCE);
            int channels = layout.channels().size();
            String text = Text.count(channels, "channel") + " at " + Text.number(layout.rateHz()) + " Hz from "
                    + server.place() + "."
                    + layout.notes().stream().map(note -> " " + note).collect(Collectors.joining());
            double bytes = TIME_MARGIN * plannedSeconds * layout.rateHz() * channels * Float.BYTES;
            List<Item> items = new ArrayList<>(List.of(new Item(Status.OK, TITLE, text)));
            Optional.ofNullable(rig.serial())
                    .flatMap(box -> box.faultAt(layout.rateHz()))
                    .ifPresent(fault -> items.add(new Item(Status.FAILED, "Trigger pulses", fault)));
            items.add(Preflight.space("Disk space for the EEG", bytes, folder));
            return items;
        } catch (DeviceException e) {
            return List.of(new Item(Status.FAILED, TITLE, String.valueOf(e.getMessage())));
        }
    }
}
