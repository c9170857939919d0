package wavefive.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.regressor.RegressorKind;
import wavefive.report.facts.FigureText;
import wavefive.sound.Ear;
import wavefive.stimulus.Facet;
import wavefive.testing.Cli;

class PanelsTest {
    private static final Facet SOUND = Facet.WHOLE.withStimulus("<i>sound");
    private static final Verdict ABSENT = new Verdict.Absent();

    @TempDir
    private Path folder;

    @Test
    void bandsRiseToTheRightAndTheRightEarIsOnTop() throws IOException {
        String page = page(
                response(SOUND.withBand(4000).withEar(Ear.LEFT), 65, ABSENT),
                response(SOUND.withBand(500).withEar(Ear.LEFT), 65, MadeUp.PRESENT),
                response(SOUND.withBand(4000).withEar(Ear.RIGHT), 65, MadeUp.PRESENT));
        assertThat(page)
                .containsPattern("grid-area: 1 / 2\">\\s*.*\"right\">4000 Hz right.*verdict present")
                .containsPattern("grid-area: 2 / 1\">\\s*.*\"left\">500 Hz left.*verdict present")
                .containsPattern("grid-area: 2 / 2\">\\s*.*\"left\">4000 Hz left.*verdict absent")
                .doesNotContain("<i>", "No response could be estimated");
        assertThat(Cli.summary(folder).at("/responses/0/facet/ear").asText()).isEqualTo("left");
        assertThat(Cli.summary(folder).at("/responses/0/facet/bandHz").asInt()).isEqualTo(4000);
    }

    @Test
    void aLevelSeriesNamesItsLowestResponse() throws IOException {
        assertThat(page(
                        response(SOUND, 40, MadeUp.PRESENT),
                        response(SOUND, 20, ABSENT),
                        response(SOUND, 60, MadeUp.PRESENT)))
                .contains("<dd>40 dB peSPL</dd>", "At 20 dB the verdict is absent.");
        assertThat(Cli.summary(folder)
                        .at("/levelSeries/0/lowestLevelWithResponseDb")
                        .asInt())
                .isEqualTo(40);
    }

    @Test
    void aResponseBelowAGapIsDoubted() throws IOException {
        assertThat(page(response(SOUND, 40, ABSENT), response(SOUND, 20, MadeUp.PRESENT)))
                .contains("Doubtful: no response was found at 40 dB");
    }

    @Test
    void aSeriesWithoutAResponseHasNoLowestLevel() throws IOException {
        assertThat(page(response(SOUND, 40, ABSENT), response(SOUND, 20, ABSENT)))
                .contains("No level gave a response.");
        assertThat(Cli.summary(folder)
                        .at("/levelSeries/0/lowestLevelWithResponseDb")
                        .isNull())
                .isTrue();
    }

    @Test
    void targetDetectionComesBeforeTheResponses() throws IOException {
        // Φ⁻¹(48/60) − Φ⁻¹(9/60) = 0.842 + 1.036.
        assertThat(page(response(SOUND, 40, ABSENT)))
                .containsSubsequence("<strong>1.88</strong>", "48 of 60", "9 of 60", "0.50 s", "id=\"responses\"");
        assertThat(Cli.summary(folder).at("/targetDetection/0/dPrime").asDouble())
                .isBetween(1.877, 1.879);
    }

    @Test
    void theLeastPIsABound() {
        assertThat(FigureText.p(1 / 5000.0)).isEqualTo("≤ 0.0002");
        assertThat(FigureText.p(2 / 5000.0)).isEqualTo("0.0004");
    }

    private String page(Response... responses) throws IOException {
        return Files.readString(
                Reports.write(folder, MadeUp.facts("a", true), MadeUp.result(List.of(), List.of(), responses)));
    }

    private static Response response(Facet facet, double levelDb, Verdict verdict) {
        return MadeUp.response(
                facet.condition() + " " + levelDb,
                new Traits(facet, levelDb, "dB peSPL"),
                RegressorKind.PULSES,
                verdict);
    }
}
