package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Table;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.testing.Cli;

/** Sessions of sweeps in the virtual booth, from the run to the study and the export. */
class SweepSessionsTest {
    private static final String P300 = """
            { "name": "P300", "stimuli": { "tone": { "sweeps": { "count": 30, "intervalMs": 700, "leastBetween": 2, "trialSeconds": 7, "sounds": {
                "standard": { "sound": { "pip": { "frequencyHz": 1000, "ms": 60 } }, "code": 32 },
                "target": { "sound": { "pip": { "frequencyHz": 2000, "ms": 60 } }, "share": 0.2, "target": true, "code": 64 } } } } },
              "sequence": [{ "play": "tone", "detect": { "windowSeconds": 1 } }, { "ask": "How hard?", "choices": ["1 easy", "2 hard"] }],
              "screen": { "picture": "cat.png" },
              "analysis": { "measure": { "erp": { "windowMs": [-100, 650], "bandHz": [0.5, 30] } }, "differences": { "effect": ["tone target", "tone standard"] } } }""";

    @TempDir
    Path folder;

    private static double p3(Path results, String condition) {
        return Cli.summary(results)
                .get("averages")
                .valueStream()
                .filter(one -> one.get("condition").asText().equals(condition))
                .flatMap(one -> one.get("values").valueStream())
                .filter(value -> value.get("id").asText().equals("mean_P3"))
                .findFirst()
                .orElseThrow()
                .get("value")
                .asDouble();
    }

    @Test
    void aTargetGivesAPressAndAP3InTheReportTheStudyAndTheExport() throws IOException {
        Path paradigm = Files.writeString(folder.resolve("p300.json"), P300);
        ImageIO.write(
                new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("cat.png").toFile());
        Path rig = Files.writeString(
                folder.resolve("rig.json"),
                Files.readString(Path.of("hardware", "virtual-demo.json")).replace("48000", "16000"));
        Path first = folder.resolve("results/1");
        for (int subject = 1; subject <= 2; subject++) {
            Cli.succeeds(
                    "run",
                    paradigm,
                    "--rig",
                    rig,
                    "--stimuli",
                    folder,
                    "--subject",
                    subject,
                    "--seed",
                    subject,
                    "--out",
                    folder.resolve("results/" + subject));
        }
        JsonNode detection = Cli.summary(first).at("/targetDetection/0");
        assertThat(detection.get("targets").asInt()).isEqualTo(6);
        assertThat(detection.get("hits").asInt()).isGreaterThanOrEqualTo(5);
        assertThat(p3(first, "effect"))
                .isGreaterThan(1)
                .isCloseTo(p3(first, "tone target") - p3(first, "tone standard"), within(1e-9));
        assertThat(Files.readAllLines(first.resolve("journal.jsonl"))).hasSizeLessThan(30);
        assertThat(first.resolve("stimuli")).isDirectoryContaining("glob:**/picture-*.png");

        Path study = folder.resolve("study");
        Cli.succeeds("group", folder.resolve("results"), "--out", study);
        assertThat(study.resolve("tests.csv")).content().contains("mean_P3,tone standard,erp,tone target,erp,2");
        assertThat(study.resolve("means.csv")).content().contains("tone,answers,mean_rating (How hard?),2");
        assertThat(study.resolve("grand_averages.csv")).content().contains("effect,erp,300,2");

        Cli.succeeds("export", first, "--bids", folder.resolve("bids"));
        Path eeg = folder.resolve("bids/sub-1/ses-1/eeg");
        Path events = eeg.resolve("sub-1_ses-1_task-P300_run-1_events.tsv");
        Path header = eeg.resolve("sub-1_ses-1_task-P300_run-1_eeg.vhdr");
        Table table = Table.read(events, "sample");
        List<Table.Row> sweeps = table.rows().stream()
                .filter(row -> table.text(row, table.column("event")).equals("sweep"))
                .toList();
        try (Recording recording = Recordings.open(header)) {
            List<Marker> coded = recording.markers().stream()
                    .filter(marker -> marker.code() != null && marker.code() >= 32)
                    .toList();
            assertThat(coded).hasSize(30).zipSatisfy(sweeps, (marker, row) -> {
                assertThat((double) marker.sample()).isCloseTo(table.number(row, table.column("sample")), within(1.0));
                assertThat(table.text(row, table.column("trial_type")))
                        .isEqualTo(marker.code() == 64 ? "tone target" : "tone standard");
            });
        }
        Cli.succeeds("analyze", "--eeg", header, "--trials", events, "--out", folder.resolve("again"));
        assertThat(p3(folder.resolve("again"), "effect")).isCloseTo(p3(first, "effect"), within(0.02));
    }

    @Test
    void theBinauralResponseLessBothMonauralOnesIsSmall() throws IOException {
        Path paradigm = Files.writeString(folder.resolve("bic.json"), """
                { "name": "Binaural", "stimuli": { "click": { "levelDbNhl": 40, "sweeps": { "count": 360, "intervalMs": 25, "jitterMs": 10,
                    "sounds": { "both": { "sound": "click" }, "L": { "sound": "click", "ear": "left" }, "R": { "sound": "click", "ear": "right" } } } } },
                  "sequence": [{ "play": "click" }], "analysis": { "differences": { "interaction": ["click both", "click L", "click R"] } } }""");
        Path out = folder.resolve("session");
        Cli.succeeds("run", paradigm, "--rig", "virtual-demo", "--subject", 1, "--seed", 1, "--out", out);
        Table table = Table.read(out.resolve("further/abr-differences.csv"), "condition");
        // The virtual listener's two ears simply add.
        assertThat(table.number(table.rows().get(0), table.column("peak_to_trough_uv")))
                .isLessThan(0.3
                        * Cli.response(out, "click both", "pulses")
                                .at("/waves/V/amplitude")
                                .asDouble());
        assertThat(out.resolve("responses.csv"))
                .content()
                .contains("click L original,", "click L inverted,", "click L subtracted,", "interaction,");
    }
}
