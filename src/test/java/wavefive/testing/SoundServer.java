package wavefive.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A sound card without hardware: a private server whose four channels at 48 kHz are captured from the start. Drivers
 * read their settings from the environment, so the player must be a child process. */
public abstract class SoundServer implements AutoCloseable {
    public static final int RATE_HZ = 48_000;
    public static final int CHANNELS = 4;

    private static final int FRAME_BYTES = CHANNELS * Integer.BYTES;

    final Path folder;
    final Path capture;
    /** The server, then the recorder. */
    final List<Process> processes = new ArrayList<>();

    SoundServer(Path temporary) throws IOException {
        this.folder = Files.createTempDirectory(temporary.toAbsolutePath(), "sound");
        this.capture = folder.resolve("capture.raw");
    }

    /** @param temporary a short path with no spaces, in which the server makes a folder of its own */
    public static SoundServer start(Path temporary) throws Exception {
        Needs.programs("pulseaudio", "pactl", "parec");
        return launched(new PulseServer(temporary));
    }

    /** JACK's dummy driver, which calls the player back with one period of slack, as ASIO does. */
    public static SoundServer startJack(Path temporary, int periodFrames) throws Exception {
        Needs.programs("jackd", "jack_rec", "jack_lsp");
        return launched(new JackServer(temporary, periodFrames));
    }

    private static SoundServer launched(SoundServer server) throws Exception {
        try {
            server.launch();
        } catch (Exception e) {
            server.close();
            throw e;
        }
        return server;
    }

    /** The variables that lead a child process to this server, and to no other sound device. */
    public Map<String, String> environment() {
        Map<String, String> all = new HashMap<>(ownEnvironment());
        // A run asks the system to stay awake, and must not reach this machine's own bus for that.
        all.put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + folder.resolve("no-bus"));
        return all;
    }

    /** A child JVM with the tests' class path that plays into this server. */
    public ProcessBuilder java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command);
        builder.environment().putAll(environment());
        return builder;
    }

    /** Ends the capture and gives its interleaved 24-bit samples. An arbitrary stretch of silence comes first. */
    public int[] captured() throws Exception {
        int[] samples = capturedAsMixed();
        for (int i = 0; i < samples.length; i++) {
            if ((samples[i] & 0xFF) != 0) {
                throw new AssertionError("Frame " + i / CHANNELS + " has more than 24 bits: it was altered on its way");
            }
            samples[i] >>= 8;
        }
        return samples;
    }

    /** The same with all 32 bits, for a player that goes through a mixer. */
    public int[] capturedAsMixed() throws Exception {
        IntBuffer raw = ByteBuffer.wrap(Files.readAllBytes(endCapture()))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        int[] samples = new int[raw.remaining() / CHANNELS * CHANNELS];
        raw.get(samples);
        return samples;
    }

    /** The file that the capture is growing into. */
    public Path capture() {
        return capture;
    }

    /** Ends the capture and gives its file: little-endian 32-bit samples, with the 24 bits at the top. */
    public Path endCapture() throws Exception {
        long wanted = Files.size(capture) + RATE_HZ * FRAME_BYTES / 4;
        await("the end of the capture", () -> Files.size(capture) >= wanted);
        end(processes.get(1));
        return capture;
    }

    /** As if the sound card were unplugged. */
    public void kill() {
        processes.get(0).destroyForcibly().onExit().join();
    }

    /** As if the driver hung. */
    public void freeze() throws Exception {
        tool("sh", "-c", "kill -STOP " + processes.get(0).pid()).start().waitFor();
    }

    @Override
    public void close() {
        processes.forEach(SoundServer::end);
    }

    abstract void launch() throws Exception;

    abstract Map<String, String> ownEnvironment();

    ProcessBuilder tool(String... command) {
        var builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().putAll(environment());
        builder.environment().put("HOME", folder.toString());
        return builder;
    }

    void await(String what, Callable<Boolean> ready) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        while (!ready.call()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("Gave up waiting for " + what + ":\n" + Files.readString(folder.resolve("log")));
            }
            Thread.sleep(20);
        }
    }

    private static void end(Process process) {
        process.destroyForcibly().onExit().join();
    }
}
