package wavefive.rig.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.SoundServer.CHANNELS;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.testing.SoundServer;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EngineOutputIT {
    private static final int BUFFER_MS = 400;

    enum BackEnd {
        JAVA_SOUND("\"javaSound\": {\"bits\": 24"),
        XT_AUDIO("\"xtAudio\": {\"system\": \"alsa\"");

        final String opening;

        BackEnd(String opening) {
            this.opening = opening;
        }
    }

    private final Path rig;
    private final SoundServer server;
    private final List<Process> players = new ArrayList<>();

    EngineOutputIT(@TempDir Path folder) throws Exception {
        rig = folder.resolve("rig.json");
        server = SoundServer.start(folder);
    }

    @AfterEach
    void stop() {
        players.forEach(Process::destroyForcibly);
        server.close();
    }

    @ParameterizedTest
    @EnumSource
    void everyBitOfEveryFrameArrivesInOrder(BackEnd backEnd) throws Exception {
        assertThat(play(backEnd, "default", CHANNELS, 0).lines()).containsExactly("playing");

        assertThat(Arrays.mismatch(withoutSilenceAround(server.captured()), pattern(0, PatternPlayer.FRAMES)))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource
    void underrunIsReportedWhereTheCaptureHasItsGap(BackEnd backEnd) throws Exception {
        assertThat(play(backEnd, "DEFAULT", CHANNELS, 1000).lines()).containsExactly("playing", "dropout at the pause");

        int[] heard = withoutSilenceAround(server.captured());
        int[] before = pattern(0, PatternPlayer.PAUSE_FRAME);
        // A line that restarts empty can run dry again while it refills, but it loses no frame.
        int refilledFrame = PatternPlayer.PAUSE_FRAME + BUFFER_MS / 2 * SoundServer.RATE_HZ / 1000;
        int[] after = pattern(refilledFrame, PatternPlayer.FRAMES);
        int[] sounding = IntStream.range(0, heard.length)
                .filter(i -> heard[i - i % CHANNELS] != 0)
                .map(i -> heard[i])
                .toArray();
        assertThat(heard.length).isGreaterThan(sounding.length);
        assertThat(Arrays.mismatch(sounding, pattern(0, PatternPlayer.FRAMES))).isEqualTo(-1);
        assertThat(Arrays.mismatch(heard, before)).isEqualTo(before.length);
        assertThat(Arrays.mismatch(heard, heard.length - after.length, heard.length, after, 0, after.length))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource
    void tenDecibelsLessGiveTenLessAndStopSilencesWithinOneBuffer(BackEnd backEnd) throws Exception {
        write(backEnd, "default", CHANNELS);
        long heardAtStop = Long.parseLong(start(server.java(LevelPlayer.class, rig.toString()))
                .lines()
                .toList()
                .get(0));

        int[] heard = withoutSilenceAround(server.captured());
        int[] left = IntStream.range(0, (heard.length + CHANNELS - 1) / CHANNELS)
                .map(i -> heard[i * CHANNELS])
                .toArray();
        assertThat(left[0]).isEqualTo(Math.round(0.1 * AudioOutput.FULL_SCALE));
        assertThat(20 * Math.log10((double) left[LevelPlayer.STEP_FRAMES] / left[0]))
                .isCloseTo(-10, within(0.001));
        // The block being written, the fade, and one more by which the position may be stale.
        assertThat(left.length - heardAtStop).isBetween(0L, (BUFFER_MS + 30L) * SoundServer.RATE_HZ / 1000);
        assertThat(left[left.length - 1]).as("the end of the ramp").isLessThan(left[0] / 1000);
    }

    @ParameterizedTest
    @EnumSource
    void lostDeviceIsNamed(BackEnd backEnd) throws Exception {
        BufferedReader player = play(backEnd, "default", CHANNELS, 0);
        assertThat(player.readLine()).isEqualTo("playing");

        server.kill();

        // The sound library may block on a dead server before it reports the loss.
        assertThat(player.readLine()).contains("\"default").containsAnyOf("was lost", "stopped taking sound");
    }

    @ParameterizedTest
    @EnumSource
    void hungDeviceIsGivenUp(BackEnd backEnd) throws Exception {
        BufferedReader player = play(backEnd, "default", CHANNELS, 0);
        assertThat(player.readLine()).isEqualTo("playing");

        server.freeze();

        assertThat(player.readLine()).contains("stopped taking sound");
    }

    @ParameterizedTest
    @EnumSource
    void formatThatTheDeviceLacksIsRefusedWithWhatItOffers(BackEnd backEnd) throws Exception {
        assertThat(play(backEnd, "default", 64, 0).readLine())
                .contains("\"default", "64 channels of 24 bits", "up to 32 channels");
    }

    @Test
    void unknownDeviceIsRefusedWithTheNamesThatExist() throws Exception {
        assertThat(play(BackEnd.JAVA_SOUND, "Babyface", CHANNELS, 0).readLine())
                .contains("No sound device is named", "\"default [default]\"");
    }

    @Test
    void missingNativeLibraryIsExplained() throws Exception {
        write(BackEnd.XT_AUDIO, "default", CHANNELS);
        ProcessBuilder player = server.java(PatternPlayer.class, rig.toString(), "0");
        player.command().addAll(1, List.of("-Djna.nounpack=true", "-Djna.nosys=true"));

        assertThat(start(player).readLine()).contains("native library would not load", "javaSound");
    }

    private BufferedReader play(BackEnd backEnd, String device, int channels, int pauseMillis) throws IOException {
        write(backEnd, device, channels);
        return start(server.java(PatternPlayer.class, rig.toString(), String.valueOf(pauseMillis)));
    }

    /** With wide limits, for a machine that is busy with other tests. */
    private void write(BackEnd backEnd, String device, int channels) throws IOException {
        Files.writeString(rig, Text.format("""
                {"name": "test", "output": {%s, "device": "%s", "bufferMs": %d, "dropoutMs": 100}},
                 "channels": {"count": %d, "left": 1, "right": 2, "triggers": [3, 4]},
                 "earphoneDelayMs": 1, "eeg": {"abrChannels": ["EP1"], "mainsHz": 50}}
                """, backEnd.opening, device, BUFFER_MS, channels));
    }

    private BufferedReader start(ProcessBuilder builder) throws IOException {
        Process player = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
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
