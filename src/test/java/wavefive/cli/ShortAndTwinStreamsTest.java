package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;

/** Paradigms on the virtual listener that must not get a confident verdict. */
class ShortAndTwinStreamsTest {
    @TempDir
    Path folder;

    @Test
    void sixSecondsOfBurstsRuleNothingOut() throws IOException {
        JsonNode summary = run("""
                { "name": "Short", "stimuli": { "bursts": { "toneBursts": { "frequenciesHz": [1000, 4000], "seconds": 6, "count": 1 } } },
                  "sequence": [{ "play": ["bursts"], "levelsDb": [70] }] }""");

        assertThat(summary.get("responses"))
                .hasSize(4)
                .noneMatch(response -> response.get("verdict").asText().equals("absent"));
    }

    @Test
    void oneTrainInTwoStreamsGetsNoSeparateVerdicts() throws IOException {
        JsonNode summary = run("""
                { "name": "Twins", "sequence": [{ "play": ["both"] }],
                  "stimuli": { "click": { "poissonClicks": { "seconds": 3, "count": 2 } },
                    "both": { "mix": { "loud": { "stimulus": "click", "ear": "left" },
                                       "inaudible": { "stimulus": "click", "ear": "right", "gainDb": -80 } }, "levelDbSpl": 65 } } }""");

        assertThat(summary.get("responses"))
                .hasSize(2)
                .allSatisfy(
                        response -> assertThat(response.get("reason").asText()).contains("cannot be separated"));
    }

    private JsonNode run(String paradigm) throws IOException {
        Path file = Files.writeString(folder.resolve("p.json"), paradigm);
        Cli.succeeds(
                "run",
                file,
                "--subject",
                "1",
                "--rig",
                "virtual-demo",
                "--seed",
                "1",
                "--out",
                folder.resolve("session"));
        return Cli.summary(folder.resolve("session"));
    }
}
