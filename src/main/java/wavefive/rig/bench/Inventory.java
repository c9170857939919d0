package wavefive.rig.bench;

import com.fazecast.jSerialComm.SerialPort;
import java.awt.AWTError;
import java.awt.GraphicsDevice;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import wavefive.io.Text;
import wavefive.rig.DeviceException;
import wavefive.rig.engine.EngineOutput;
import wavefive.rig.javasound.Devices;

/** What this computer has that a rig profile can name. */
public final class Inventory {
    private Inventory() {}

    public static List<String> lines() {
        List<String> lines = new ArrayList<>();
        section(lines, "Outputs for javaSound", Devices::describeOutputs);
        section(lines, "Outputs for xtAudio (system and device)", EngineOutput::describeXtDevices);
        section(lines, "Inputs for `rig test --loopback`", Devices::describeInputs);
        section(lines, "Serial ports", Inventory::serialPorts);
        section(lines, "Monitors for listenerMonitor", Inventory::monitors);
        return lines;
    }

    private static void section(List<String> lines, String title, Supplier<List<String>> items) {
        lines.add(title + ":");
        List<String> found;
        try {
            found = items.get();
        } catch (DeviceException e) {
            found = List.of(String.valueOf(e.getMessage()));
        }
        (found.isEmpty() ? List.of("none") : found).forEach(item -> lines.add("  " + item));
    }

    /** Opening a port can restart a box or send a marker, so on Unix only the names of the files are read. */
    private static List<String> serialPorts() {
        if (System.getProperty("os.name", "").startsWith("Windows")) {
            return Arrays.stream(SerialPort.getCommPorts())
                    .map(port -> port.getSystemPortName() + ": " + port.getPortDescription())
                    .toList();
        }
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> ports =
                Files.newDirectoryStream(Path.of("/dev"), "{ttyUSB*,ttyACM*,ttyS[0-3],cu.*}")) {
            ports.forEach(port -> names.add(port.toString()));
        } catch (IOException e) {
            throw new DeviceException("The folder /dev cannot be read.", e);
        }
        return names.stream().sorted().toList();
    }

    private static List<String> monitors() {
        List<String> monitors = new ArrayList<>();
        try {
            if (!GraphicsEnvironment.isHeadless()) {
                for (GraphicsDevice screen :
                        GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices()) {
                    var bounds = screen.getDefaultConfiguration().getBounds();
                    monitors.add(Text.format(
                            "%d: %d x %d, with its corner at %d, %d",
                            monitors.size() + 1, bounds.width, bounds.height, bounds.x, bounds.y));
                }
            }
        } catch (AWTError | LinkageError e) {
            throw new DeviceException("The display cannot be reached.", e);
        }
        return monitors;
    }
}
