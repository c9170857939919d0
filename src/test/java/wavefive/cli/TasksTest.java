package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.recording.Marker;
import wavefive.recording.open.Recordings;
import wavefive.testing.Cli;

/** Lead triggers, breaks and feedback as the virtual amplifier records them. */
class TasksTest {
    private static final double EEG_HZ = 10_000;

    @ParameterizedTest
    @CsvSource({"digitalCode, 16", "analoguePulse, 1"})
    void aLeadTriggerComesOnTimeAndLeavesEveryTrialAligned(String trigger, int code, @TempDir Path folder)
            throws IOException {
        Path rig = Files.writeString(
                folder.resolve("rig.json"),
                Files.readString(Path.of("hardware/virtual-deaf.json")).replace("digitalCode", trigger));
        Path paradigm = Files.writeString(folder.resolve("lead.json"), """
                { "name": "Lead", "stimuli": { "click": { "poissonClicks": { "seconds": 1, "count": 3 } } },
                  "sequence": [{ "play": ["click"], "leadTriggerSeconds": 0.505, "gapSeconds": 0.2,
                                 "blockSize": [2], "betweenBlocks": { "seconds": 2 } }] }""");
        Path out = folder.resolve("session");
        Cli.succeeds("run", paradigm, "--subject", "1", "--rig", rig, "--out", out);

        assertThat(Cli.summary(out).at("/trials/used").asInt()).isEqualTo(3);
        Path header;
        try (var files = Files.walk(out)) {
            header = files.filter(file -> file.toString().endsWith(".vhdr"))
                    .findFirst()
                    .orElseThrow();
        }
        List<Marker> markers = Recordings.open(header).markers().stream()
                .filter(marker -> marker.stimulus() && List.of(1, 2, 16).contains(marker.code()))
                .toList();
        assertThat(markers).hasSize(9);
        for (int i = 0; i < markers.size(); i += 3) {
            assertThat(markers.get(i).code()).isEqualTo(code);
            // Each marker is rounded to a sample of the EEG.
            assertThat(markers.get(i + 1).sample() - markers.get(i).sample()).isCloseTo(5050, within(1L));
        }
        // Sound, gap, break, a second to settle and the lead; the runner waits in steps of 50 ms.
        assertThat((markers.get(7).sample() - markers.get(4).sample()) / EEG_HZ).isBetween(4.705, 4.86);
    }
}
