package wavefive.rig.javasound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static wavefive.testing.SoundServer.CHANNELS;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.SoundServer;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JavaSoundOutputTest {
    private final SoundServer server;
    private final List<Process> players = new ArrayList<>();

    JavaSoundOutputTest(@TempDir Path folder) throws Exception {
        server = SoundServer.start(folder);
    }

    @AfterEach
    void stop() {
        players.forEach(Process::destroyForcibly);
        server.close();
    }

    @Test
    void everyBitOfEveryFrameArrivesInOrder() throws Exception {
        assertThat(play("default", 24, 0, CHANNELS).lines()).containsExactly("playing");

        assertThat(Arrays.mismatch(withoutSilenceAround(server.captured()), pattern(0, PatternPlayer.FRAMES)))
                .isEqualTo(-1);
    }

    @Test
    void underrunIsReportedWhereTheCaptureHasItsGap() throws Exception {
        assertThat(play("DEFAULT", 32, 900, CHANNELS).lines()).containsExactly("playing", "dropout at the pause");

        int[] heard = withoutSilenceAround(server.captured());
        int[] before = pattern(0, PatternPlayer.PAUSE_FRAME);
        int[] after = pattern(PatternPlayer.PAUSE_FRAME, PatternPlayer.FRAMES);
        assertThat(heard.length).isGreaterThan(before.length + after.length);
        assertThat(Arrays.mismatch(heard, before)).isEqualTo(before.length);
        assertThat(Arrays.mismatch(heard, heard.length - after.length, heard.length, after, 0, after.length))
                .isEqualTo(-1);
    }

    @Test
    void lostDeviceIsNamed() throws Exception {
        BufferedReader player = play("default", 24, 0, CHANNELS);
        assertThat(player.readLine()).isEqualTo("playing");

        server.kill();

        assertThat(player.readLine()).contains("\"default [default]\" was lost");
    }

    @Test
    void unknownDeviceIsRefusedWithTheNamesThatExist() throws Exception {
        assertThat(play("Babyface", 24, 0, CHANNELS).readLine())
                .contains("No sound device is named", "\"default [default]\"");
    }

    @Test
    void hungDeviceIsGivenUp() throws Exception {
        BufferedReader player = play("default", 24, 0, CHANNELS);
        assertThat(player.readLine()).isEqualTo("playing");

        server.freeze();

        assertThat(player.readLine()).contains("stopped taking sound");
    }

    @Test
    void formatThatTheDeviceLacksIsRefused() throws Exception {
        assertThat(play("default", 24, 0, 64).readLine()).contains("\"default [default]\"", "64 channels of 24 bits");
    }

    private BufferedReader play(String device, int bits, int pauseMillis, int channels) throws IOException {
        Process player = server.java(
                        PatternPlayer.class,
                        device,
                        String.valueOf(bits),
                        String.valueOf(pauseMillis),
                        String.valueOf(channels))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        players.add(player);
        return player.inputReader(UTF_8);
    }

    private static int[] pattern(int fromFrame, int toFrame) {
        return IntStream.range(fromFrame * CHANNELS, toFrame * CHANNELS)
                .map(i -> PatternPlayer.sample(i / CHANNELS, i % CHANNELS))
                .toArray();
    }

    private static int[] withoutSilenceAround(int[] samples) {
        var sounding =
                IntStream.range(0, samples.length).filter(i -> samples[i] != 0).summaryStatistics();
        return Arrays.copyOfRange(samples, sounding.getMin(), sounding.getMax() + 1);
    }
}
