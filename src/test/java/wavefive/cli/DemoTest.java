package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.simulation.listener.TrueResponse;
import wavefive.testing.Cli;

/** The demo as shipped, run once, and what can be done with its session. */
class DemoTest {
    private static Path session;

    @BeforeAll
    static void runTheDemo(@TempDir Path folder) {
        session = folder.resolve("demo");
        Cli demo = Cli.succeeds("demo", "--out", session);
        assertThat(demo.out()).contains("simulated", "report.html");
        assertThat(demo.err()).doesNotContainIgnoringCase("warning");
    }

    @Test
    void waveVIsWhereTheListenerHasIt() {
        assertWaveV("click", "pulses", TrueResponse.clickWaveV(65).latencyMs());
        assertWaveV("speech", "anm", TrueResponse.continuousWaveVMs());
        assertWaveV("music", "anm", TrueResponse.continuousWaveVMs());
    }

    @Test
    void everyTrialAndTheClockAreAccountedFor() throws IOException {
        JsonNode summary = Cli.summary(session);
        assertThat(summary.get("simulated").asBoolean()).isTrue();
        assertThat(summary.at("/trials/used").asInt())
                .isEqualTo(summary.at("/trials/planned").asInt())
                .isEqualTo(20);
        // One sample in a 12 s trial is 8 ppm; twenty trials average that down.
        assertThat(summary.get("clockDriftPpm").asDouble()).isCloseTo(25, within(2.0));
        List<String> events = Files.readAllLines(session.resolve("events.tsv"));
        assertThat(events.get(0)).startsWith("onset\tduration\ttrial\ttrial_type\tstim_file\tstatus");
        assertThat(events.subList(1, events.size())).hasSize(20).allMatch(row -> row.contains("\tcompleted\t"));
    }

    @Test
    void withoutDriftCorrectionTheResponseIsLateAndWeaker(@TempDir Path out) {
        Cli.succeeds("analyze", session, "--no-drift-correction", "--regressor", "hwr", "--out", out);

        JsonNode right = Cli.response(session, "click", "pulses").at("/waves/V");
        JsonNode drifted = Cli.response(out, "click", "pulses").at("/waves/V");
        // 25 ppm of a 12 s trial is 0.3 ms at its end, and half of that on average.
        assertThat(drifted.get("latencyMs").asDouble() - right.get("latencyMs").asDouble())
                .isCloseTo(0.15, within(0.06));
        assertThat(drifted.get("amplitude").asDouble())
                .isLessThan(right.get("amplitude").asDouble());
    }

    @Test
    void itsRecordingGivesTheSameAsOneFromOtherSoftware(@TempDir Path out) throws IOException {
        Session opened = Session.open(session);
        var table = new StringBuilder("stimulus,condition,pulses\n");
        for (var trial : opened.schedule().trials()) {
            var clipPart = opened.schedule().clipOf(trial).tracks().get(0);
            Object pulses = clipPart.pulsesFile() == null ? "" : opened.stimulus(clipPart.pulsesFile());
            table.append(opened.stimulus(clipPart.soundFile()) + "," + trial.condition() + "," + pulses + "\n");
        }
        Path trials = Files.writeString(out.resolve("trials.csv"), table);

        Cli.succeeds(
                "analyze",
                "--eeg",
                session.resolve("eeg/run-001.vhdr"),
                "--trials",
                trials,
                "--out",
                out,
                "--regressor",
                "anm",
                "--earphone-delay-ms",
                1);

        assertThat(Cli.summary(out).get("simulated").asBoolean()).isTrue();
        // Half an EEG sample: without the journal, the clock comes from the drift markers alone.
        for (String[] key : new String[][] {{"click", "pulses"}, {"speech", "anm"}}) {
            assertThat(Cli.response(out, key[0], key[1])
                            .at("/waves/V/latencyMs")
                            .asDouble())
                    .isCloseTo(
                            Cli.response(session, key[0], key[1])
                                    .at("/waves/V/latencyMs")
                                    .asDouble(),
                            within(0.05));
        }
    }

    @Test
    void aSessionIsNeverOverwritten() {
        assertThat(Cli.refusal("demo", "--out", session)).contains("never overwritten");
    }

    @Test
    void aDeafListenerHasNothingPresent(@TempDir Path out) {
        Cli.succeeds(
                "run", "demo", "--rig", "hardware/virtual-deaf.json", "--subject", "deaf", "--seed", 1, "--out", out);

        assertThat(Cli.summary(out).get("responses").findValuesAsText("verdict"))
                .hasSize(5)
                .doesNotContain("present");
    }

    private static void assertWaveV(String condition, String regressor, double truthMs) {
        JsonNode response = Cli.response(session, condition, regressor);
        assertThat(response.get("verdict").asText()).isEqualTo("present");
        assertThat(response.at("/waves/V/latencyMs").asDouble()).as(condition).isCloseTo(truthMs, within(0.2));
    }
}
