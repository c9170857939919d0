package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;

class AttentionTest {
    /** The nerve falls below rest after a click. Against pulses, that echoes the effect, inverted, up to 200 ms. */
    private static final String PARADIGM = """
            { "name": "Two trains",
              "stimuli": {
                "a": { "poissonClicks": { "ratePerSecond": 10, "seconds": 20, "count": 1 }, "levelDbPeSpl": 70 },
                "b": { "poissonClicks": { "ratePerSecond": 12, "seconds": 20, "count": 1 }, "levelDbPeSpl": 70 },
                "both": { "levelDbSpl": 70, "mix": {
                  "left": { "stimulus": "a", "ear": "left" }, "right": { "stimulus": "b", "ear": "right" } } } },
              "sequence": [{ "play": ["both"], "attend": ["left", "right"], "prompt": "Follow the {attend}." }],
              "analysis": { "regressors": ["anm"], "further": [{ "attention": { "regressor": "anm" } }] } }
            """;

    private static final String LISTENER = """
            "noise": { "backgroundMicrovolts": 0.05, "muscleMicrovolts": 0.02, "blinkMicrovolts": 0 },
            "attention": { "ear": "cued", "strength": 4 }""";

    @Test
    void aListenersEffectAt100To160MsIsFoundThereAndNotInTheBrainstem(@TempDir Path folder) throws IOException {
        Path paradigm = Files.writeString(folder.resolve("trains.json"), PARADIGM);
        Path rig = Files.writeString(
                folder.resolve("rig.json"),
                Files.readString(Path.of("hardware/virtual-demo.json")).replaceFirst("\"noise\": \\{.*}", LISTENER));
        Path out = folder.resolve("session");

        Cli.succeeds("run", paradigm, "--subject", "01", "--rig", rig, "--seed", 1, "--out", out);

        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "Brainstem, both (0 to 15 ms): no difference between attended and ignored was found",
                        "Cortex, both (20 to 400 ms): attended and ignored differ at");
        List<String> cortex = Files.readAllLines(out.resolve("further/attention.csv")).stream()
                .filter(row -> row.contains("Cortex"))
                .toList();
        assertThat(cortex).hasSize(1);
        String[] cells = cortex.get(0).split(",", -1);
        assertThat(Double.parseDouble(cells[4])).isBetween(100.0, 120.0);
        assertThat(Double.parseDouble(cells[5])).isBetween(140.0, 160.0);
    }
}
