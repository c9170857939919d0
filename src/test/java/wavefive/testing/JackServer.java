package wavefive.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import wavefive.io.Daemons;
import wavefive.io.Text;

/** A JACK server under a private name. To a child process, it is the XT-Audio system {@code jack}. */
final class JackServer extends SoundServer {
    private static final int WAV_HEADER_BYTES = 44;

    private final int periodFrames;
    private final String name = "wavefive-" + UUID.randomUUID().toString().substring(0, 8);

    JackServer(Path temporary, int periodFrames) throws IOException {
        super(temporary);
        this.periodFrames = periodFrames;
    }

    @Override
    Map<String, String> ownEnvironment() {
        return Map.of(
                "JACK_DEFAULT_SERVER",
                name,
                "JACK_NO_AUDIO_RESERVATION",
                "1",
                "JACK_NO_START_SERVER",
                "1",
                "PULSE_SERVER",
                "unix:" + folder.resolve("none"),
                "ALSA_CONFIG_PATH",
                folder.resolve("asound.conf").toString());
    }

    @Override
    void launch() throws Exception {
        Files.writeString(folder.resolve("asound.conf"), "");
        processes.add(tool(Text.format(
                                "jackd -n %s -R -d dummy -r %d -p %d -C 2 -P %d -m",
                                name, RATE_HZ, periodFrames, CHANNELS)
                        .split(" "))
                .start());
        await("the sound server", () -> tool("jack_lsp").start().waitFor() == 0);
        Path wav = folder.resolve("capture.wav");
        Process recorder = tool(
                        "jack_rec",
                        "-f",
                        wav.toString(),
                        "-d",
                        "20000",
                        "-b",
                        "32",
                        "-B",
                        "480000",
                        "system:monitor_1",
                        "system:monitor_2",
                        "system:monitor_3",
                        "system:monitor_4")
                .start();
        processes.add(recorder);
        await("the capture", () -> Files.exists(wav) && Files.size(wav) > WAV_HEADER_BYTES);
        Files.createFile(capture);
        Daemons.start("capture", () -> copySamples(wav, recorder));
    }

    /** JACK has room for only eight servers, and one that is killed keeps its place. */
    @Override
    public void close() {
        processes.stream().skip(1).forEach(Process::destroyForcibly);
        processes.stream().limit(1).forEach(server -> {
            server.destroy();
            server.onExit().completeOnTimeout(server, 5, TimeUnit.SECONDS).join();
        });
        super.close();
    }

    private void copySamples(Path wav, Process recorder) {
        try (InputStream in = Files.newInputStream(wav);
                OutputStream out = Files.newOutputStream(capture)) {
            in.skipNBytes(WAV_HEADER_BYTES);
            while (recorder.isAlive()) {
                out.write(in.readNBytes(in.available()));
                LockSupport.parkNanos(10_000_000);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
