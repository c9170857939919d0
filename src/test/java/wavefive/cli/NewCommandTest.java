package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.paradigm.Paradigm;
import wavefive.testing.Cli;

class NewCommandTest {
    @TempDir
    Path folder;

    @Test
    void theCopyFindsSchemaAndSoundsFromWhereItLandsAndIsNeverReplaced() throws IOException {
        Path file = folder.resolve("my lab").resolve("pilot.json");
        Cli.succeeds("new", file.resolveSibling("pilot"));

        Paradigm paradigm = Paradigm.read(file, Map.of());
        assertThat(paradigm.name()).isEqualTo("pilot");
        assertThat(paradigm.stimuliFolder(file).toRealPath())
                .isEqualTo(Path.of("stimuli").toRealPath());
        String schema =
                new ObjectMapper().readTree(file.toFile()).get("$schema").asText();
        assertThat(Path.of(file.toUri().resolve(schema)))
                .hasSameTextualContentAs(Path.of("paradigms/paradigm.schema.json"));

        String text = Files.readString(file);
        assertThat(Cli.refusal("new", file, "--from", "click-level-series")).contains("exists already");
        assertThat(file).hasContent(text);
    }

    @Test
    void commentsAndTrialListsComeAlong() throws IOException {
        Files.writeString(folder.resolve("list.csv"), "stimulus\na\n");
        Path own = Files.writeString(folder.resolve("own.json"), """
                { "name": "Own", // Keep me.
                  "stimuli": { "a": { "poissonClicks": { "seconds": 1, "count": 3 } } },
                  "sequence": [{ "play": ["a"], "trialList": "list.csv" }], }""");
        Path copy = folder.resolve("elsewhere/copy.json");
        Cli.succeeds("new", copy, "--from", own);
        assertThat(copy).content().contains("// Keep me.");
        assertThat(Cli.succeeds("check", copy).out()).contains("1 trial and");
    }
}
