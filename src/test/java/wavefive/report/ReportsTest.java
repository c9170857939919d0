package wavefive.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.regressor.RegressorKind.ENVELOPE;
import static wavefive.regressor.RegressorKind.HWR;
import static wavefive.regressor.RegressorKind.PULSES;
import static wavefive.report.MadeUp.PRESENT;
import static wavefive.report.MadeUp.response;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.report.facts.RunFacts;
import wavefive.report.page.ResponseGroups;

class ReportsTest {
    private static final AbrResult TWO = MadeUp.result(
            List.of(new AbrResult.Comparison("speech", "music", ENVELOPE, 0.5, Double.NaN)),
            List.of("one", "two", "three", "four", "the fifth warning"),
            response("speech", ENVELOPE, PRESENT),
            response("music", ENVELOPE, new Verdict.Inconclusive("Record for longer.")));

    @TempDir
    Path folder;

    private String page(RunFacts facts, @Nullable AbrResult result) throws IOException {
        return Files.readString(Reports.write(folder, facts, result));
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    @Test
    void filesForScriptsKeepTheContract() throws IOException {
        Reports.write(folder, MadeUp.facts("Study", true), TWO);
        JsonNode summary = summary();
        assertThat(summary.at("/simulated").booleanValue()).isTrue();
        assertThat(summary.at("/clockDriftPpm").doubleValue()).isEqualTo(25.1);
        assertThat(summary.at("/trials").toString())
                .isEqualTo("{\"planned\":24,\"completed\":24,\"skipped\":0,\"used\":23,\"practice\":0,"
                        + "\"excluded\":[{\"trial\":5,\"reason\":\"40 ms of sound dropout\"}]}");
        assertThat(summary.at("/responses/0").toString())
                .contains("\"condition\":\"speech\",\"regressor\":\"envelope\",\"verdict\":\"present\"")
                .contains("\"p\":0.001,\"snrDb\":9.44", "\"V\":{\"latencyMs\":7.04,");
        assertThat(summary.at("/responses/0/waves/V/amplitude").doubleValue()).isEqualTo(0.4);
        assertThat(summary.at("/responses/1/snrDb").isNull()).isTrue();
        assertThat(summary.at("/comparisons/0/splitHalfR").isNull()).isTrue();

        List<String> csv = Files.readAllLines(folder.resolve("responses.csv"));
        assertThat(csv).hasSize(1 + 2 * 8001).endsWith("music,envelope,600,0.6");
        assertThat(csv.subList(0, 3))
                .containsExactly(
                        "condition,regressor,lag_ms,value",
                        "speech,envelope,-200,-0.2",
                        "speech,envelope,-199.9,-0.1999");
    }

    @Test
    void pageAccountsForTheRunAndNeedsNoNetwork() throws IOException {
        assertThat(page(MadeUp.facts("Study", true), TWO))
                .contains("Simulated data", "7.04 ms", "9.4 dB", "Record for longer.", "+25.1 ppm", "0.9 ms")
                .contains("40 ms of sound dropout", "the fifth warning", "none detected", "not a medical device")
                .contains("3 of 4 (75%)", "1.25 s", ">0.1</text>", "textLength")
                .doesNotContain(">NaN", "src=", "href=\"http", "<script");
    }

    @Test
    void theLegendTellsOfTheCorrectionOnlyWhereARuleHasLooked() throws IOException {
        var looked = new AbrResult(
                TWO.settings().toBuilder().looks(Map.of("speech", 4)).build(),
                TWO.responses(),
                TWO.comparisons(),
                TWO.trials(),
                TWO.markers(),
                TWO.drift(),
                TWO.channels(),
                TWO.warnings());
        assertThat(page(MadeUp.facts("a", true), looked)).contains("before that correction");
        assertThat(page(MadeUp.facts("a", true), TWO)).doesNotContain("before that correction");
    }

    @Test
    void intervalsAndTheirMarginsReachThePageAndTheSummary() throws IOException {
        String page = Files.readString(Reports.write(
                folder,
                MadeUp.facts("a", false),
                MadeUp.result(List.of(), List.of(), response("click", PULSES, PRESENT))));
        // 7.04 − 2.5, and the root of 0.12² + 0.05².
        assertThat(page).contains("4.54 ± 0.13", "Two halves", "SNR over time", "Middle latency", "Late, to 20 Hz");
        JsonNode click = summary().at("/responses/0");
        assertThat(click.at("/intervals/I-V/ms").asDouble()).isCloseTo(4.54, within(1e-9));
        assertThat(click.at("/intervals/I-V/marginMs").asDouble()).isCloseTo(0.13, within(1e-9));
        assertThat(click.at("/intervals").has("III-V")).isFalse();
        assertThat(click.at("/snrGrowth/1/minutes").asDouble()).isEqualTo(1.6);
        assertThat(click.at("/curves/late/values")).hasSize(600 / 4 + 1);
    }

    @Test
    void aMissingOrDoubtfulWaveVIsSaidInWords() throws IOException {
        var broad = new Verdict.Present(List.of(new Wave(Wave.Name.V, 6, 0.9, 0.3)), false);
        var result = MadeUp.result(
                List.of(),
                List.of(),
                response("weak", ENVELOPE, new Verdict.Present(List.of(), false)),
                response("broad", ENVELOPE, broad));
        assertThat(Files.readString(Reports.write(folder, MadeUp.facts("a", false), result)))
                .contains("no peak stands out enough to be called wave V", "may be 0.9 ms off", ">V?</text>");
        assertThat(Reports.verdictTable(result)).contains("unclear", "6.00 ms?");
    }

    @Test
    void withoutARecordingThePageGivesTheCommandToRun() throws IOException {
        assertThat(page(MadeUp.facts("Study", false), null))
                .contains("wavefive analyze ses-1 --eeg FILE", "3 of 4")
                .doesNotContain("<svg", "Simulated data");
        assertThat(summary().at("/trials/used").isNull()).isTrue();
        assertThat(summary().at("/responses").toString()).isEqualTo("[]");
    }

    @Test
    void recordingFromOtherSoftwareClaimsNothingAboutTheSession() throws IOException {
        assertThat(page(new RunFacts("rec.vhdr", null, null, "1", false, null, List.of()), TWO))
                .contains("23 of 24")
                .doesNotContain("none detected", "Subject", "Answers correct");
    }

    @Test
    void usersTextStaysTextInThePageAndInEveryDownloadedPlot() throws Exception {
        String name = "<b>R&B</b> \"$1\" {{x}}";
        AbrResult result = MadeUp.result(
                List.of(new AbrResult.Comparison(name, "bell\u0007", ENVELOPE, 0.5, 0.9)),
                List.of(name),
                response(name, ENVELOPE, PRESENT),
                response("bell\u0007", ENVELOPE, new Verdict.Absent()));
        String page = page(MadeUp.facts(name, true), result);
        assertThat(page).doesNotContain("<b>").contains("&lt;b&gt;R&amp;B");

        List<String> plots = new ArrayList<>();
        for (var link = Pattern.compile("base64,([^\"]+)").matcher(page); link.find(); ) {
            plots.add(DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(Base64.getDecoder().decode(link.group(1))))
                    .getDocumentElement()
                    .getTextContent());
        }
        assertThat(plots).hasSize(11).allMatch(text -> text.contains("Simulated data"));
        assertThat(plots.get(0)).contains(name, "Latency (ms)");
    }

    @Test
    void poolsAndUnpooledConditionsLeadOnTheFirstRegressor() {
        AbrResult result = MadeUp.result(
                List.of(),
                List.of(),
                response("jazz", ENVELOPE, PRESENT),
                response("click", PULSES, PRESENT),
                response("music", HWR, new Verdict.Absent(), "jazz"),
                response("music", ENVELOPE, PRESENT, "jazz"));
        assertThat(ResponseGroups.of(result).leading()).hasSize(2);
        assertThat(Reports.verdictTable(result)).isEqualTo("""
                Condition  Regressor  Verdict  Wave V   SNR     p
                click      pulses     present  7.04 ms  9.4 dB  0.001
                music      envelope   present  7.04 ms  9.4 dB  0.001
                music      hwr        absent   -        -       0.011
                jazz       envelope   present  7.04 ms  9.4 dB  0.001
                """);
    }
}
