package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

class ScreeningTest {
    private static final String SCREENING = "paradigms/click-screening.json";

    @TempDir
    Path folder;

    @Test
    void aTypicalListenerIsDoneWithinSixtyPercentOfThePlan() {
        Path out = folder.resolve("session");
        Cli.succeeds("run", SCREENING, "--subject", "01", "--rig", "virtual", "--seed", 1, "--out", out);

        JsonNode summary = Cli.summary(out);
        int used = summary.at("/trials/used").asInt();
        assertThat(summary.at("/responses/0/verdict").asText()).isEqualTo("present");
        assertThat(summary.at("/trials/planned").asInt()).isEqualTo(20);
        assertThat(used).isIn(4, 8, 12);
        assertThat(summary.at("/trials/skipped").asInt()).isEqualTo(20 - used);
        assertThat(summary.at("/looks/" + (used / 4 - 1) + "/decision").asText())
                .isEqualTo("response");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Look 1 of 5", "response detected")
                .doesNotContain("incomplete");

        // With no live analysis to draw on, this is what analyze does.
        Cli resumed = Cli.succeeds("resume", out);
        assertThat(resumed.out() + resumed.err()).contains("nothing is played");
        assertThat(Cli.summary(out).at("/responses/0/verdict").asText()).isEqualTo("present");
        // Five looks make five times the least p of 4999 draws.
        assertThat(Cli.summary(out).at("/responses/0/p").asDouble()).isBetween(0.00099, 0.01);
    }

    @Test
    void aRigWithoutLiveEegSaysThatTheMaximumIsPlayed() throws IOException {
        Path rig = Files.writeString(folder.resolve("rig.json"), Sessions.rig("", ""));

        assertThat(Cli.succeeds("check", SCREENING, "--rig", rig, "--set", "trialSeconds=1")
                        .out())
                .contains("the maximum will be played");
    }

    @Test
    void rulesThatCannotWorkAreRefused() throws IOException {
        assertThat(refusalOf("{ \"onResponse\": false }")).contains("can never finish");
        assertThat(refusalOf("{ \"stimuli\": [\"clik\"] }")).contains("\"clik\"", "click");
        assertThat(refusalOf("{ \"onNoiseNanovolts\": 30 }")).contains("\"story\" has no pulses");
    }

    private String refusalOf(String rule) throws IOException {
        return Cli.refusal("check", Files.writeString(folder.resolve("paradigm.json"), """
                { "name": "Rule", "stopping": %s, "sequence": [{ "play": ["click", "story"] }],
                  "stimuli": { "click": { "poissonClicks": { "ratePerSecond": 40, "seconds": 1, "count": 2 } },
                               "story": { "files": "story.wav" } } }
                """.formatted(rule)));
    }
}
