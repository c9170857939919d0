package wavefive.rig.engine;

import com.sun.jna.Native;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import wavefive.io.Daemons;
import wavefive.io.host.JavaCommand;
import wavefive.rig.DeviceException;
import wavefive.rig.engine.SharedMemory.Counter;
import wavefive.rig.engine.SharedMemory.TextSlot;
import xt.audio.XtAudio;

/** An engine as the main program starts, watches and ends it. */
final class EngineProcess {
    /** Longer than the engine itself waits for a driver, as it can say more. */
    private static final long START_NANOS = TimeUnit.SECONDS.toNanos(40);

    /** A small heap is collected in well under a driver's period, and the simple compiler soon falls quiet. */
    private static final List<String> OPTIONS = List.of(
            "-XX:+UseSerialGC",
            "-Xms32m",
            "-Xmx64m",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "--enable-native-access=ALL-UNNAMED");

    final SharedMemory link;
    private final Process process;
    private volatile String lastOutput = "";
    private final Thread listener;

    private EngineProcess(SharedMemory sharedMemory, Process process) {
        this.link = sharedMemory;
        this.process = process;
        listener = Daemons.start("sound engine's messages", this::listen);
    }

    /**
     * Returns once the engine has done what the order asks.
     *
     * @param subject what the driver was asked for, to follow "while it"
     * @throws DeviceException if it refuses, crashes or hangs
     */
    static EngineProcess start(String order, int ringSamples, String subject) {
        Path file = null;
        try {
            file = Files.createTempFile(sharedFolder(), "wavefive-engine", null);
            SharedMemory sharedMemory = SharedMemory.create(file, ringSamples);
            sharedMemory.set(TextSlot.ORDER, order);
            ProcessBuilder command = JavaCommand.of(Engine.class, List.of(XtAudio.class, Native.class), options());
            command.command().add(file.toString());
            var engine = new EngineProcess(
                    sharedMemory, command.redirectErrorStream(true).start());
            engine.awaitReady(subject);
            return engine;
        } catch (IOException e) {
            throw new DeviceException(
                    "The sound engine could not be started (" + e.getMessage()
                            + "). Check the Java installation, and that the temporary folder has room.",
                    e);
        } finally {
            if (file != null) {
                // The engine removes it, unless it never got so far.
                file.toFile().delete();
            }
        }
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Lets it play out for at most so long, and then makes sure that it is gone. */
    void end(long graceMillis) {
        link.set(Counter.CLOSING, 1);
        try {
            if (!process.waitFor(graceMillis, TimeUnit.MILLISECONDS)) {
                // The card is free again only when the process has really gone.
                process.destroyForcibly().waitFor(2, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }

    private void awaitReady(String subject) {
        long start = System.nanoTime();
        while (!link.is(Counter.READY)
                && !link.is(Counter.FAILED)
                && isAlive()
                && System.nanoTime() - start < START_NANOS) {
            LockSupport.parkNanos(Engine.NAP_NANOS);
        }
        if (link.is(Counter.READY)) {
            return;
        }
        boolean hung = isAlive();
        end(0);
        if (link.is(Counter.FAILED)) {
            throw new DeviceException(link.get(TextSlot.FAILURE));
        }
        throw new DeviceException("The sound driver " + (hung ? "hung" : "crashed") + " while it " + subject
                + lastOutput() + ". Close other programs that use the card, reconnect it, and try again.");
    }

    private String lastOutput() {
        try {
            listener.join(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return lastOutput.isEmpty() ? "" : " (" + lastOutput + ")";
    }

    /** Drivers print what they like, and would block on a pipe that nobody empties. */
    private void listen() {
        try (BufferedReader lines = process.inputReader()) {
            lines.lines().filter(line -> !line.isBlank()).forEach(line -> lastOutput = line.strip());
        } catch (IOException | UncheckedIOException ended) {
            // It has said all that it will.
        }
    }

    /** Memory that no disk stands behind, where there is such. Writing a page back to a disk can hold up its users. */
    private static Path sharedFolder() {
        Path memory = Path.of("/dev/shm");
        return File.separatorChar == '/' && Files.isWritable(memory)
                ? memory
                : Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** Where native libraries may be unpacked is the user's choice for both processes. */
    private static List<String> options() {
        return Stream.concat(
                        OPTIONS.stream(),
                        System.getProperties().stringPropertyNames().stream()
                                .filter(name -> name.startsWith("jna.") && !name.equals("jna.loaded"))
                                .map(name -> "-D" + name + "=" + System.getProperty(name)))
                .toList();
    }
}
