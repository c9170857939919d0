package wavefive.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/**
 * A sound card without hardware: a private PulseAudio server whose four-channel, 48 kHz sink is captured from the start.
 * It listens on one socket in the given folder. ALSA reads its settings from the environment, so the player must be a
 * child process, to which the sink is the Java Sound device "default".
 */
public final class SoundServer implements AutoCloseable {
    public static final int RATE_HZ = 48_000;
    public static final int CHANNELS = 4;

    private static final String CHANNEL_MAP = "front-left,front-right,rear-left,rear-right";
    private static final int FRAME_BYTES = CHANNELS * Integer.BYTES;

    private final Path folder;
    private final Path capture;
    /** The server, then the recorder. */
    private final List<Process> processes = new ArrayList<>();

    private SoundServer(Path folder) {
        this.folder = folder;
        this.capture = folder.resolve("capture.raw");
    }

    /** @param temporary a short path with no spaces, in which the server makes a folder of its own */
    public static SoundServer start(Path temporary) throws Exception {
        Needs.programs("pulseaudio", "pactl", "parec");
        var server = new SoundServer(Files.createTempDirectory(temporary.toAbsolutePath(), "sound"));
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
        return Map.of(
                "PULSE_SERVER", "unix:" + folder.resolve("socket"),
                "PULSE_CLIENTCONFIG", folder.resolve("client.conf").toString(),
                "PULSE_RUNTIME_PATH", folder.resolve("run").toString(),
                "PULSE_STATE_PATH", folder.resolve("state").toString(),
                "ALSA_CONFIG_PATH", folder.resolve("asound.conf").toString());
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
        endCapture();
        IntBuffer raw = ByteBuffer.wrap(Files.readAllBytes(capture))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        int[] samples = new int[raw.remaining() / CHANNELS * CHANNELS];
        for (int i = 0; i < samples.length; i++) {
            if ((raw.get(i) & 0xFF) != 0) {
                throw new AssertionError("Frame " + i / CHANNELS + " has more than 24 bits: it was altered on its way");
            }
            samples[i] = raw.get(i) >> 8;
        }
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

    private void launch() throws Exception {
        Files.writeString(
                folder.resolve("client.conf"), "autospawn = no\ncookie-file = " + folder.resolve("cookie") + "\n");
        Files.writeString(folder.resolve("asound.conf"), """
                pcm.!default {
                  type pulse
                  hint.description "test sink"
                }
                ctl.!default { type pulse }
                """);
        processes.add(tool(
                        "pulseaudio",
                        "-n",
                        "--daemonize=no",
                        "--use-pid-file=no",
                        "--exit-idle-time=-1",
                        "--disable-shm=yes",
                        "--realtime=no",
                        "--high-priority=no",
                        "-L",
                        // With rewinds, the capture misses the first part of each stream.
                        "module-null-sink sink_name=booth format=s32le norewinds=1 rate=" + RATE_HZ + " channels="
                                + CHANNELS + " channel_map=" + CHANNEL_MAP,
                        "-L",
                        "module-native-protocol-unix auth-anonymous=1 auth-cookie-enabled=0 socket="
                                + folder.resolve("socket"))
                .start());
        await("the sound server", () -> tool("pactl", "info").start().waitFor() == 0);
        processes.add(tool(
                        "parec",
                        "--device=booth.monitor",
                        "--raw",
                        "--format=s32le",
                        "--rate=" + RATE_HZ,
                        "--channels=" + CHANNELS,
                        "--channel-map=" + CHANNEL_MAP,
                        "--latency-msec=20")
                .redirectOutput(capture.toFile())
                .start());
        await("the capture", () -> Files.size(capture) > 0);
    }

    private ProcessBuilder tool(String... command) {
        var builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().putAll(environment());
        builder.environment().put("HOME", folder.toString());
        return builder;
    }

    private void await(String what, Callable<Boolean> ready) throws Exception {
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
