package wavefive.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.regressor.RegressorKind;
import wavefive.report.facts.RunDescription;

/** The result in words, at the top of a report. */
class SummaryTest {
    @TempDir
    private Path folder;

    @Test
    void eachVerdictNamesItsConditions() throws IOException {
        assertThat(summary(
                        List.of(),
                        MadeUp.response("speech", RegressorKind.HWR, MadeUp.PRESENT),
                        MadeUp.response("music", RegressorKind.HWR, new Verdict.Inconclusive("noise")),
                        MadeUp.response("click", RegressorKind.PULSES, new Verdict.Absent())))
                .contains(
                        "present for speech (wave V at 7.0",
                        "ruled out for click.",
                        "neither shown nor ruled out for music.");
    }

    @Test
    void whereRegressorsDisagreeItSaysWhichToBelieve() throws IOException {
        assertThat(summary(
                        List.of(),
                        MadeUp.response("music", RegressorKind.ENVELOPE, new Verdict.Absent()),
                        MadeUp.response("music", RegressorKind.HWR, MadeUp.PRESENT)))
                .contains("present for music", "music (not envelope)", "Believe the one that does")
                .doesNotContain("ruled out");
    }

    @Test
    void manyConditionsAreCounted() throws IOException {
        assertThat(summary(
                        List.of(),
                        IntStream.range(0, 30)
                                .mapToObj(i -> MadeUp.response("piece " + i, RegressorKind.HWR, MadeUp.PRESENT))
                                .toArray(Response[]::new)))
                .contains("and 24 more.");
    }

    @Test
    void aCorrelationOfNoiseIsNotQuoted() throws IOException {
        var noisy = new AbrResult.Comparison("a", "b", RegressorKind.HWR, -0.27, 0.01);
        var clear = new AbrResult.Comparison("a", "b", RegressorKind.ENVELOPE, 0.6, 0.8);

        assertThat(summary(
                        List.of(noisy, clear),
                        MadeUp.response("a", RegressorKind.HWR, MadeUp.PRESENT),
                        MadeUp.response("b", RegressorKind.HWR, MadeUp.PRESENT),
                        MadeUp.response("a", RegressorKind.ENVELOPE, MadeUp.PRESENT),
                        MadeUp.response("b", RegressorKind.ENVELOPE, MadeUp.PRESENT)))
                .contains("0.60", "0.80")
                .doesNotContain("0.27");
        assertThat(noisy.noiseAdjustedR()).isNull();
    }

    @Test
    void aTrialThatWasPlayedAgainIsNoLoss() {
        AbrResult oneLost = MadeUp.result(List.of(), List.of());
        var replayed = new AbrResult(
                oneLost.settings(),
                List.of(),
                List.of(),
                new AbrResult.Trials(24, 24, 0, oneLost.trials().excluded()),
                oneLost.markers(),
                oneLost.drift(),
                oneLost.channels(),
                List.of());

        assertThat(RunDescription.warnings(oneLost)).containsExactly("The analysis left out 1 trial.");
        assertThat(RunDescription.warnings(replayed)).isEmpty();
    }

    private String summary(List<AbrResult.Comparison> comparisons, Response... responses) throws IOException {
        String page = Files.readString(
                Reports.write(folder, MadeUp.facts("a", true), MadeUp.result(comparisons, List.of(), responses)));
        int start = page.indexOf("<h2>In brief</h2>");
        return page.substring(start, page.indexOf("</aside>", start));
    }
}
