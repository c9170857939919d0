package wavefive.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A private PulseAudio server on one socket in its folder. To a child process, its sink is ALSA's "default". */
final class PulseServer extends SoundServer {
    private static final String CHANNEL_MAP = "front-left,front-right,rear-left,rear-right";

    PulseServer(Path temporary) throws IOException {
        super(temporary);
    }

    @Override
    Map<String, String> ownEnvironment() {
        return Map.of(
                "PULSE_SERVER",
                "unix:" + folder.resolve("socket"),
                "PULSE_CLIENTCONFIG",
                folder.resolve("client.conf").toString(),
                "PULSE_RUNTIME_PATH",
                folder.resolve("run").toString(),
                "PULSE_STATE_PATH",
                folder.resolve("state").toString(),
                "JACK_DEFAULT_SERVER",
                "none-" + folder.getFileName(),
                "JACK_NO_START_SERVER",
                "1",
                "ALSA_CONFIG_PATH",
                folder.resolve("asound.conf").toString());
    }

    @Override
    void launch() throws Exception {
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
}
