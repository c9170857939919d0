package wavefive.rig.serial;

import java.util.ArrayDeque;
import java.util.Deque;
import wavefive.rig.AudioOutput;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.rig.profile.ResponsePad;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.SerialBox;

/** Opens the trigger box and the response pad of a rig. */
public final class SerialDevices {
    private SerialDevices() {}

    /**
     * Makes a booth of an open output, a screen and whatever serial devices the rig has. The booth owns the output.
     *
     * @throws DeviceException if a device fails to open; the output and the other device are then closed
     */
    public static Booth openBooth(RigProfile rig, AudioOutput output, ListenerScreen screen) {
        Deque<Runnable> closers = new ArrayDeque<>();
        Runnable release = () -> {
            while (!closers.isEmpty()) {
                closers.pop().run();
            }
        };
        try {
            SerialBox box = rig.serial();
            ResponsePad pad = rig.responsePad();
            SerialLine shared = null;
            SerialMarkers markers = null;
            if (box != null) {
                boolean both = pad != null && pad.port().equals(box.port());
                SerialLine line = SerialLine.open(
                        both ? "response pad and trigger box" : "trigger box", box.port(), box.baudInUse());
                closers.push(line::close);
                markers = new SerialMarkers(line, box);
                closers.push(markers::reset);
                shared = both ? line : null;
            }
            if (pad == null) {
                return new Booth(rig, output, screen, markers, release);
            }
            if (shared == null) {
                shared = SerialLine.open("response pad", pad.port(), pad.baud());
                closers.push(shared::close);
            }
            return new Booth(rig, output, PadScreen.around(screen, shared), markers, release);
        } catch (RuntimeException e) {
            try (output) {
                release.run();
            }
            throw e;
        }
    }
}
