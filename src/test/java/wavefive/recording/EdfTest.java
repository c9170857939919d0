package wavefive.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.recording.open.Recordings;
import wavefive.testing.Cli;
import wavefive.testing.ClickSound;

class EdfTest {
    private static final int RATE_HZ = 8192;
    private static final int TRIALS = 3;
    private static final int SOUND_SECONDS = 3;
    private static final int SECONDS = 1 + TRIALS * (SOUND_SECONDS + 1);
    private static final double WAVE_V_MS = 6.4;

    @TempDir
    Path folder;

    @Test
    void gapsAreBreaksAndShiftNoLaterEvent() throws IOException {
        var file = new EdfFile("EDF+D", 3)
                .signal("Cz", new int[300])
                .annotations("+0.25||;+0.75|1|", "+1.25||;+5|2|", "+10.25||;+10.35|Stimulus/S  4|R  1|");
        try (Recording recording = open(file.bytes())) {
            assertThat(recording.breaks()).containsExactly(200L);
            assertThat(recording.markers())
                    .containsExactly(
                            new Marker(50, 1, "1", true),
                            new Marker(200, 2, "2", false),
                            new Marker(210, 4, "Stimulus/S  4", true),
                            new Marker(210, 1, "R  1", false));
        }
    }

    @Test
    void eachLaterRiseOfTheEpochBitIsABreak() throws IOException {
        int[] status = new int[600];
        // The bit stays high for a second. Those for CMS in range and a Mk2 amplifier are no pauses.
        Arrays.setAll(status, i -> (i / 100 % 2 == 0 ? 1 << 16 : 0) | (i > 150 ? 1 << 20 : 0) | 1 << 23);
        var file = new EdfFile("24BIT", 6).signal("Cz", new int[1200]).signal("Status", status);
        try (Recording recording = open(file.bytes())) {
            assertThat(recording.breaks()).containsExactly(400L, 800L);
            assertThat(recording.markers()).isEmpty();
        }
    }

    @Test
    void aStatusChannelThatAnotherProgramFilledShowsNoPauses() throws IOException {
        try (Recording recording = open(
                new EdfFile("24BIT", 1).signal("Status", 0, 0, -1, -1, 0, 0).bytes())) {
            assertThat(recording.breaks()).isEmpty();
        }
    }

    @Test
    void theTypeInFrontOfANumberTellsATriggerFromAResponse() throws IOException {
        var file = new EdfFile("EDF+C", 1)
                .signal("Cz", new int[100])
                .annotations("+0||;+0.5|Event/7|Response/8|Comment/9|");
        try (Recording recording = open(file.bytes())) {
            assertThat(recording.markers())
                    .filteredOn(Marker::stimulus)
                    .extracting(Marker::code)
                    .containsExactly(7);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3})
    void anUnfinishedFileGivesItsWholeRecords(int stated) throws IOException {
        byte[] whole = new EdfFile("24BIT", 3)
                .signal("Cz", 100, -100, 200, -8_000_000, 5, 6)
                .bytes(stated);
        try (Recording recording = open(Arrays.copyOf(whole, whole.length - 1))) {
            assertThat(recording.samples()).isEqualTo(4);
            assertThat(recording.read(List.of(0), 1, 3)[0])
                    .containsExactly(new float[] {-1, 2, -80_000}, within(1e-4f));
            assertThat(recording.warnings()).singleElement().asString().contains("cut short", "2 whole records");
        }
    }

    @Test
    void aSlowerSignalIsInterpolatedWithoutDelay() throws IOException {
        var file = new EdfFile("", 2).signal("fast", new int[8]).signal("slow", 0, 200, 400, 600);
        try (Recording recording = open(file.bytes())) {
            assertThat(recording.read(List.of(1), 3, 5)[0]).containsExactly(new float[] {3, 4, 5, 6, 6}, within(1e-4f));
        }
    }

    @Test
    void aBdfWithLinesHeldHighAndAStrayButtonIsAnalysed() throws IOException {
        int[] status = new int[SECONDS * RATE_HZ];
        Arrays.fill(status, 0x9CFE00);
        for (int trial = 0; trial < TRIALS; trial++) {
            int onset = onsetSeconds(trial) * RATE_HZ;
            int drift = onset + (int) Math.round((SOUND_SECONDS - 0.02) * RATE_HZ);
            Arrays.fill(status, onset, onset + 82, 0x9CFF01);
            Arrays.fill(status, drift, drift + 82, 0x9CFE02);
        }
        assertWaveV(new EdfFile("24BIT", SECONDS).signal("EXG1", eeg()).signal("Status", status));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "S  "})
    void anEdfWithCodesAsAnnotationsIsAnalysed(String prefix) throws IOException {
        String[] texts = IntStream.range(0, SECONDS)
                .mapToObj(second -> "+" + second + "||;")
                .toArray(String[]::new);
        for (int trial = 0; trial < TRIALS; trial++) {
            int onset = onsetSeconds(trial);
            texts[onset] += "+" + onset + "|" + prefix + "1|;+" + (onset + SOUND_SECONDS - 1) + ".98|" + prefix + "2|";
        }
        assertWaveV(new EdfFile("EDF+C", SECONDS).signal("Cz", eeg()).annotations(texts));
    }

    private static int onsetSeconds(int trial) {
        return 1 + trial * (SOUND_SECONDS + 1);
    }

    private static int[] eeg() {
        float[] response = new ClickSound(SOUND_SECONDS).response(RATE_HZ, WAVE_V_MS);
        var random = new Random(2);
        return IntStream.range(-RATE_HZ, TRIALS * response.length)
                .map(i -> (int)
                        Math.round(10 * random.nextGaussian() + (i < 0 ? 0 : 100 * response[i % response.length])))
                .toArray();
    }

    private void assertWaveV(EdfFile file) throws IOException {
        Path table = new ClickSound(SOUND_SECONDS).writeTable(folder, List.of("click", "click", "click"));
        Path out = folder.resolve("out");
        Cli.succeeds(
                "analyze", "--eeg", write(file.bytes()), "--trials", table, "--out", out, "--trigger-mask", "0xFF");
        assertThat(Cli.summary(out).at("/trials/used").asInt()).isEqualTo(TRIALS);
        // Half a sample, so that a marker that is one sample off fails.
        assertThat(Cli.response(out, "click", "pulses").at("/waves/V/latencyMs").asDouble())
                .isCloseTo(WAVE_V_MS, within(0.06));
    }

    private Recording open(byte[] bytes) throws IOException {
        return Recordings.open(write(bytes));
    }

    /** The name tells nothing of the format. */
    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("recording.rec"), bytes);
    }
}
