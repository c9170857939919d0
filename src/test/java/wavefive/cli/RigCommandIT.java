package wavefive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.rig.AudioOutput;
import wavefive.testing.Cli;
import wavefive.testing.PtyPair;
import wavefive.testing.SoundServer;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RigCommandIT {
    @TempDir
    Path folder;

    @Test
    void testTriesEarsCodesAndLoopback() throws Exception {
        try (SoundServer server = SoundServer.start(folder)) {
            Path rig = rig("""
                    "calibration": {"leftDbSplAtRms1": 100, "rightDbSplAtRms1": 110},""");

            String said = test(server, rig, "y\nn\n\ny\nyes\n");

            assertThat(said)
                    .contains(
                            "FAILED: the right earphone",
                            "Channel 3 (left ear) came back on input 3: bit-exact.",
                            "Channel 1 (trigger) came back on input 1: bit-exact, +0.00 ms",
                            "The rig failed its test.")
                    .doesNotContain("FAILED: the left", "FAILED: the trigger");
            int[] heard = server.captured();
            int firstCode = IntStream.range(0, heard.length / 4)
                    .filter(i -> heard[4 * i] != 0)
                    .findFirst()
                    .orElseThrow();
            List<Integer> codes = new ArrayList<>();
            for (int i = 0; i < 9; i++) {
                codes.add(heard[4 * (firstCode + i * SoundServer.RATE_HZ / 5)]);
            }
            assertThat(codes).containsExactly(1, 2, 4, 8, 16, 32, 64, 128, 255);
            for (int ear = 0; ear < 2; ear++) {
                int channel = 2 + ear;
                int peak = IntStream.range(0, firstCode)
                        .map(i -> heard[4 * i + channel])
                        .max()
                        .orElseThrow();
                assertThat(100 + 10 * ear + 20 * Math.log10(peak / Math.sqrt(2) / AudioOutput.FULL_SCALE))
                        .isCloseTo(60, within(0.1));
            }
        }
    }

    @Test
    void sixteenBitPulsesAndSerialBoxAreTried() throws Exception {
        try (SoundServer server = SoundServer.start(folder);
                var box = new PtyPair(folder)) {
            Path rig = rig("\"serial\": {\"port\": \"" + box.port() + "\", \"protocol\": \"biosemi\"},");
            Files.writeString(
                    rig,
                    Files.readString(rig)
                            .replace("\"bits\": 24", "\"bits\": 16")
                            .replace("digitalCode", "analoguePulse"));

            assertThat(test(server, rig, "\ny\n\ny\nyes\n"))
                    .contains("16 bits", "Channel 4 (right ear) came back on input 4: bit-exact");

            assertThat(box.received(9).replace("\0", "").chars()).containsExactly(1, 2, 4, 8, 16, 32, 64, 128, 255);
            int[] heard = server.captured();
            assertThat(IntStream.range(0, heard.length / 4).filter(i -> heard[4 * i] == 1 << 22))
                    .hasSize(9 * 480);
        }
    }

    @Test
    void loopbackFindsAVolumeThatIsNotAtFull() throws Exception {
        try (SoundServer server = SoundServer.start(folder)) {
            var volume = new ProcessBuilder("pactl", "set-sink-volume", "booth", "99%");
            volume.environment().putAll(server.environment());
            assertThat(volume.start().waitFor()).isZero();

            assertThat(test(server, rig(""), "\ny\nyes\n"))
                    .contains(
                            "The earphones are not tried",
                            "samples altered",
                            "FAILED: the trigger codes did not come back unchanged");
        }
    }

    @Test
    void simulatedRigHasNothingToCalibrate() {
        assertThat(Cli.refusal("rig", "calibrate", "virtual")).contains("is a simulated rig");
    }

    @Test
    void rigAloneNamesItsCommands() {
        assertThat(Cli.succeeds("rig").out()).contains("wavefive rig", "list", "calibrate", "test");
    }

    private Path rig(String more) throws Exception {
        return Files.writeString(
                folder.resolve("rig.json"),
                Files.readString(Path.of("hardware", "java-sound-spdif.json"))
                        .replace("\"bufferMs\": 200", "\"bufferMs\": 400")
                        .replace("\"eeg\"", more + "\"eeg\""));
    }

    private static String test(SoundServer server, Path rig, String typed) throws Exception {
        Process process = server.java(Main.class, "rig", "test", rig.toString(), "--loopback", "default")
                .redirectErrorStream(true)
                .start();
        try {
            process.getOutputStream().write(typed.getBytes(UTF_8));
            process.getOutputStream().close();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }
}
