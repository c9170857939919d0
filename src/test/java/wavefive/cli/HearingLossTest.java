package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

/** The listener's left ear has no hair cells from 2500 Hz up. */
class HearingLossTest {
    @TempDir
    private Path folder;

    @Test
    void parallelAbrShowsTheLossInThatEarsHighBandsOnly() {
        run("parallel-abr", "trials=12", "trialSeconds=1");

        assertLoss("bursts", List.of(500, 1000, 2000));
        assertThat(response("bursts", 4000, "left").get("verdict").asText()).isEqualTo("absent");
        assertThat(response("bursts", 8000, "left").get("verdict").asText()).isEqualTo("absent");
    }

    @Test
    void multibandPeakySpeechShowsTheLossInThatEarsHighBandsOnly() throws IOException {
        Path book = Files.createDirectories(folder.resolve("speech/audiobook"));
        Files.copy(Needs.shared("audio/speech_male_greenman.flac"), book.resolve("story.flac"));
        // Fixed shifts part the trains within a minute. Random ones take many trials.
        run(
                "multiband-peaky-speech",
                "trials=1",
                "trialSeconds=53",
                "overlapSeconds=0",
                "fadeSeconds=0.03",
                "shifts=fixed");

        // The 2000 Hz band reaches 2828 Hz, and so lies partly within the loss.
        assertLoss("story", List.of(500, 1000));
        assertThat(response("story", 500, "left").get("fakeTrains").asInt()).isEqualTo(6);
        assertThat(response("story", 8000, "left").get("reason").asText()).contains("no human norm");
    }

    private void assertLoss(String stimulus, List<Integer> sparedHz) {
        assertThat(Cli.summary(folder.resolve("session")).get("responses")).hasSize(10);
        for (int hertz : List.of(500, 1000, 2000, 4000, 8000)) {
            assertThat(response(stimulus, hertz, "right").get("verdict").asText())
                    .as("%d Hz right", hertz)
                    .isEqualTo("present");
        }
        for (int hertz : sparedHz) {
            assertThat(response(stimulus, hertz, "left").get("verdict").asText())
                    .as("%d Hz left", hertz)
                    .isEqualTo("present");
        }
        for (int hertz : List.of(4000, 8000)) {
            JsonNode lost = response(stimulus, hertz, "left");
            assertThat(lost.get("p").asDouble()).as("%d Hz left", hertz).isGreaterThan(0.01);
            // A wave like the other ear's would have stood far above this noise.
            assertThat(response(stimulus, hertz, "right")
                            .at("/waves/V/amplitude")
                            .asDouble())
                    .isGreaterThan(8 * lost.get("noise").asDouble());
        }
    }

    private JsonNode response(String stimulus, int hertz, String ear) {
        return Cli.response(folder.resolve("session"), stimulus + " " + hertz + " Hz " + ear, "pulses");
    }

    private void run(String paradigm, String... settings) {
        List<Object> args =
                new ArrayList<>(List.of("run", paradigm, "--subject", "01", "--seed", 1, "--stimuli", folder));
        args.addAll(List.of("--rig", "virtual-hearing-loss", "--out", folder.resolve("session")));
        List.of(settings).forEach(setting -> args.addAll(List.of("--set", setting)));
        Cli.succeeds(args.toArray());
    }
}
