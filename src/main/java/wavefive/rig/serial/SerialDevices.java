package wavefive.rig.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import wavefive.rig.AudioOutput;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.rig.profile.ResponsePad;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.SerialBox;

/** Opens the trigger box and the response pad of a rig. */
public final class SerialDevices {
    private static final AtomicReference<@Nullable Runnable> AT_EXIT = new AtomicReference<>();

    private SerialDevices() {}

    /** The serial library closes every port when the program exits. This runs first, in place of any earlier one. */
    public static void holdAtExit(Runnable untilPortsAreFree) {
        if (AT_EXIT.getAndSet(untilPortsAreFree) == null) {
            SerialPort.addShutdownHook(
                    new Thread(() -> Objects.requireNonNull(AT_EXIT.get()).run(), "serial exit"));
        }
    }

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
