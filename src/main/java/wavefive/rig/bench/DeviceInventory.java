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
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.io.Text;
import wavefive.rig.DeviceException;
import wavefive.rig.engine.EngineOutput;
import wavefive.rig.javasound.Devices;
import wavefive.rig.profile.Output;

/** What this computer has that a rig profile can name. */
public final class DeviceInventory {
    /** The lines that both drivers give for an output: any system, the name in quotes, and the formats. */
    private static final Pattern DESCRIBED = Pattern.compile("(?:(asio|wasapiExclusive|alsa|jack) )?\"(.+)\": (.*)");

    private static final int BUFFER_MS = 200;
    private static final int DROPOUT_MS = 8;

    private DeviceInventory() {}

    public static List<String> lines() {
        List<String> lines = new ArrayList<>();
        section(lines, "Outputs for javaSound", Devices::describeOutputs);
        section(lines, "Outputs for xtAudio (system and device)", EngineOutput::describeXtDevices);
        section(lines, "Inputs for `rig test --loopback`", Devices::describeInputs);
        section(lines, "Serial ports", DeviceInventory::serialPorts);
        section(lines, "Monitors for listenerMonitor", DeviceInventory::monitors);
        return lines;
    }

    /**
     * A sound output, as a profile would name it.
     *
     * @param description its driver, name and formats
     */
    public record Found(Output output, String description) {}

    /** Those of XT-Audio come first, since only they pass samples on unchanged under Windows. */
    public static List<Found> outputs() {
        List<String> described = new ArrayList<>();
        try {
            described.addAll(EngineOutput.describeXtDevices());
        } catch (DeviceException unavailable) {
            // Java Sound serves every system.
        }
        described.addAll(Devices.describeOutputs());
        List<Found> found = new ArrayList<>();
        for (String line : described) {
            Matcher parts = DESCRIBED.matcher(line);
            if (parts.matches()) {
                String system = parts.group(1);
                found.add(
                        system == null
                                ? new Found(
                                        new Output.JavaSound(
                                                parts.group(2),
                                                parts.group(3).matches(".*24.* bits.*") ? 24 : 16,
                                                BUFFER_MS,
                                                DROPOUT_MS),
                                        "javaSound " + line)
                                : new Found(
                                        new Output.XtAudio(
                                                Output.SoundSystem.valueOf(system.replaceAll("[A-Z]", "_$0")
                                                        .toUpperCase(Locale.ROOT)),
                                                parts.group(2),
                                                BUFFER_MS,
                                                DROPOUT_MS),
                                        line));
            }
        }
        return found;
    }

    /** By their names alone. */
    public static List<String> portNames() {
        return serialPorts().stream().map(line -> line.replaceFirst(": .*", "")).toList();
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
