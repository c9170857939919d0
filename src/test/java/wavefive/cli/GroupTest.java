package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.simulation.listener.TrueResponse;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

/** Six simulated listeners, who differ in latency and noise, hear clicks at two levels. */
class GroupTest {
    private static final double[] SHIFTS_MS = {-0.25, 0.1, 0.3, -0.1, 0.2, 0};
    private static final String LOUD = "click 80 dB";
    private static final String SOFT = "click 60 dB";

    @TempDir
    private static Path recorded;

    @TempDir
    private Path folder;

    private Path copies;
    private Path out;

    @BeforeAll
    static void record() throws IOException {
        for (int listener = 1; listener <= SHIFTS_MS.length; listener++) {
            Path rig = Files.writeString(
                    recorded.resolve("rig.json"),
                    Files.readString(Path.of("hardware/virtual-demo.json"))
                            .replace(
                                    "\"listener\": {",
                                    "\"listener\": { \"latencyShiftMs\": " + SHIFTS_MS[listener - 1] + ",")
                            .replace("0.46", String.valueOf(0.3 + 0.05 * listener)));
            Cli.succeeds(
                    "run",
                    "click-level-series",
                    "--subject",
                    "0" + listener,
                    "--seed",
                    listener,
                    "--rig",
                    rig,
                    "--set",
                    "levelsDb=[60,80]",
                    "--set",
                    "trialsPerLevel=2",
                    "--set",
                    "trialSeconds=2",
                    "--out",
                    session(listener));
        }
    }

    @BeforeEach
    void copyTheResults() throws IOException {
        copies = folder.resolve("copies");
        out = folder.resolve("study");
        for (int listener = 1; listener <= 3; listener++) {
            copy(listener, String.valueOf(listener));
        }
    }

    @Test
    void sixListenersShowTheirLatenciesAndTheEffectOfLevel() throws IOException {
        Cli run = Cli.succeeds("group", recorded, "--out", out);

        assertThat(run.out()).contains("6 listeners: 01, 02, 03, 04, 05, 06", "simulated");
        double loudMs = TrueResponse.clickWaveV(80).latencyMs();
        double[] loud = numbers("measures.csv", "value", "condition", LOUD, "measure", "latency_V");
        assertThat(loud)
                .containsExactly(
                        Arrays.stream(SHIFTS_MS).map(shift -> loudMs + shift).toArray(), within(0.15));
        assertThat(numbers("tests.csv", "difference", "measure", "latency_V")[0])
                .isCloseTo(loudMs - TrueResponse.clickWaveV(60).latencyMs(), within(0.1));
        assertThat(numbers("tests.csv", "t_p_holm", "measure", "latency_V")[0]).isLessThan(0.001);
        // All six differences have one sign: 2 of 64 assignments.
        assertThat(numbers("tests.csv", "w_p", "measure", "latency_V")).containsExactly(2 / 64.0);
        assertThat(Files.readString(out.resolve("report.html"))).contains("Simulated data", "series levels", "6 of 6");

        double[] each = numbers("waveforms.csv", "value", "condition", LOUD, "lag_ms", "6");
        double mean = Arrays.stream(each).sum() / 6;
        double sem =
                Math.sqrt(Arrays.stream(each).map(v -> (v - mean) * (v - mean)).sum() / 5 / 6);
        assertThat(numbers("grand_averages.csv", "mean", "condition", LOUD, "lag_ms", "6")[0])
                .isCloseTo(mean, within(1e-6));
        assertThat(numbers("grand_averages.csv", "sem", "condition", LOUD, "lag_ms", "6")[0])
                .isCloseTo(sem, within(1e-6));
        double[] average = numbers("grand_averages.csv", "mean", "condition", LOUD);
        int peak = IntStream.range(0, average.length).reduce(0, (a, b) -> average[b] > average[a] ? b : a);
        assertThat(numbers("grand_averages.csv", "lag_ms", "condition", LOUD)[peak])
                .isCloseTo(Arrays.stream(loud).sum() / 6, within(0.15));
    }

    @Test
    void aSessionCountsOnce() throws IOException {
        assertThat(refusal(copies.resolve("1/../2"))).contains("given twice");
        copy(1, "again");
        edit("again", summary -> summary.put("subject", "other"));
        assertThat(refusal()).contains("same session");
        copy(4, "again");
        edit(
                "again",
                summary -> summary.put("subject", "01")
                        .set("date", Cli.summary(session(1)).get("date")));
        assertThat(refusal()).contains("same session");
        assertThat(out).doesNotExist();
    }

    @Test
    void aSubjectCountsOnce() throws IOException {
        copy(4, "later");
        edit("later", summary -> summary.put("subject", "sub-1").put("date", "2001-01-01 10:00"));

        assertThat(refusal()).contains("several sessions", "--average-sessions");
        assertThat(group("--average-sessions").out()).contains("3 listeners");
        assertThat(numbers("measures.csv", "value", "subject", "01", "condition", LOUD, "measure", "latency_V")[0])
                .isCloseTo((waveV(1, LOUD) + waveV(4, LOUD)) / 2, within(1e-9));
    }

    @Test
    void unanalysedAndDamagedSessionsStopTheStudyUntilExcluded() throws IOException {
        edit("2", summary -> summary.remove("analysis"));
        assertThat(refusal()).contains("damaged");
        edit(
                "2",
                summary -> List.of("responses", "averages", "thresholds", "answers")
                        .forEach(summary::putArray));
        assertThat(refusal()).contains("no responses yet");
        assertThat(group("--exclude", copies.resolve("2")).out()).contains("2 listeners: 01, 03");
        assertThat(refusal("--exclude", copies.resolve("2"), "--exclude", copies.resolve("3")))
                .contains("at least two");
        Files.write(
                copies.resolve("1/responses.csv"),
                Files.readAllLines(copies.resolve("1/responses.csv")).subList(0, 9000));
        assertThat(refusal()).contains("lacks the whole response");
    }

    @Test
    void unlikeSessionsAreRefused() throws IOException {
        edit("2", summary -> summary.withObject("/responses/0/facet").put("levelDb", 70));
        assertThat(refusal()).contains("levels of", "70.0 dB peSPL in 02");
        assertThat(group("--allow-different-levels").err()).contains("70.0 dB peSPL in 02");
        edit("2", summary -> summary.withObject("/responses/0").put("unit", "nV"));
        assertThat(refusal()).contains("units of", "nV in 02");
        edit("2", summary -> summary.withObject("/analysis").put("estimator", "published"));
        assertThat(refusal()).contains("weighted in 01, 03; published in 02");
    }

    @Test
    void oneSimulatedListenerMarksTheStudy() throws IOException {
        edit("1", summary -> summary.put("simulated", false));
        edit("2", summary -> summary.put("simulated", false));

        assertThat(group().err()).contains("real in 01, 02; simulated in 03");
        assertThat(Files.readString(out.resolve("report.html"))).contains("<strong>Simulated data");
        assertThat(numbers("measures.csv", "value", "simulated", "TRUE", "measure", "present"))
                .hasSize(2);
    }

    @Test
    void aMissingConditionOrWaveCostsOnlyThatListenersPair() throws IOException {
        copy(4, "4");
        edit("1", summary -> ((ArrayNode) summary.get("responses")).remove(0));
        edit("3", summary -> summary.withObject("/responses/1/waves").remove("V"));

        assertThat(group().err()).containsPattern("Missing.* in 01").containsPattern("No wave V.* in 03");
        assertThat(numbers("tests.csv", "n", "measure", "latency_V")).containsExactly(2);
        assertThat(numbers("tests.csv", "difference", "measure", "latency_V")[0])
                .isCloseTo((waveV(2, LOUD) - waveV(2, SOFT) + waveV(4, LOUD) - waveV(4, SOFT)) / 2, within(1e-9));
    }

    @Test
    void noReportIsOverwrittenButTheStudysOwn() throws IOException {
        assertThat(Cli.refusal("group", copies, "--out", session(1))).contains("is in a session");
        assertThat(Cli.refusal("group", copies, "--out", copies.resolve("1"))).contains("overwritten");
        group();
        group("--compare", SOFT, LOUD);
        assertThat(numbers("tests.csv", "difference", "measure", "latency_V")[0])
                .isPositive();
        assertThat(refusal("--compare", SOFT, "clack")).contains("clack", LOUD);
    }

    @Test
    void usersTextStaysText() throws IOException {
        edit("1", summary -> summary.put("subject", "=<script>x</script>").put("title", "<img src=x>"));
        group();

        assertThat(Files.readString(out.resolve("report.html")))
                .contains("&lt;script&gt;")
                .doesNotContain("<script", "<img");
        assertThat(Files.readString(out.resolve("measures.csv")))
                .contains("\n'=<script>")
                .doesNotContain("\n=");
    }

    @Test
    void bandsAndEarsFormAGridAndEarsAreCompared() throws IOException {
        for (String name : List.of("1", "2", "3")) {
            Path responses = copies.resolve(name).resolve("responses.csv");
            Files.writeString(
                    responses,
                    Files.readString(responses).replace(LOUD, "pip 500 Hz left").replace(SOFT, "pip 500 Hz right"));
            edit(name, summary -> {
                summary.putNull("subject").putArray("levelSeries");
                summary.get("responses").forEach(response -> {
                    String ear = response.get("condition").asText().equals(LOUD) ? "left" : "right";
                    ((ObjectNode) response)
                            .put("condition", "pip 500 Hz " + ear)
                            .withObject("/facet")
                            .put("bandHz", 500)
                            .put("ear", ear);
                });
            });
        }

        assertThat(group().err()).contains("folder's name stands in: 1, 2, 3");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("<h3>pip</h3>")
                .containsPattern("grid-area: 1 / 1\">\\s*<h4 class=\"right\">500 Hz right");
        assertThat(numbers("tests.csv", "n", "measure", "latency_V")).containsExactly(3);
    }

    @Test
    void furtherFiguresAreTestedBetweenRegressorsAndCorrectedAsAFamily() throws IOException {
        for (int i = 1; i <= 3; i++) {
            Files.writeString(
                    Files.createDirectory(copies.resolve(i + "/further")).resolve("ridge_accuracy.csv"),
                    "condition,feature,direction,r\n"
                            + ("talk,anm,forward,0." + (1 + i) + "\ntalk,envelope,forward,0.1\n")
                            + ("song,anm,forward,0.2\nsong,envelope,forward,0." + i + "\n"));
        }
        group();

        // Differences of 0.1, 0.2 and 0.3 give t = √12, and with two degrees of freedom p = 1 − t / √(t² + 2).
        double p = 1 - Math.sqrt(12.0 / 14);
        assertThat(numbers("tests.csv", "t_p", "first_condition", "talk")[0]).isCloseTo(p, within(1e-9));
        assertThat(numbers("tests.csv", "t_p_holm", "first_condition", "talk")[0])
                .isCloseTo(2 * p, within(1e-9));
    }

    @Test
    void theRScriptFindsAnEffectOfTheRegressorOnlyWhereThereIsOne() throws Exception {
        Needs.programs("Rscript");
        var random = new Random(1);
        for (int i = 1; i <= 3; i++) {
            var table = new StringBuilder("first,second,regressor,channel,r\n");
            for (int channel = 0; channel < 8; channel++) {
                for (String first : List.of("effect", "none")) {
                    for (String regressor : List.of("anm", "envelope")) {
                        double effect = first.equals("effect") && regressor.equals("anm") ? 0.2 : 0;
                        table.append(Text.format(
                                "%s,talk,%s,E%d,%f\n",
                                first,
                                regressor,
                                channel,
                                0.1 * i + 0.02 * channel + effect + 0.05 * random.nextGaussian()));
                    }
                }
            }
            Files.writeString(
                    Files.createDirectory(copies.resolve(i + "/further")).resolve("cortex_correlations.csv"), table);
        }
        group();

        Process r = new ProcessBuilder("Rscript", "mixed_models.R")
                .directory(out.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(r.waitFor()).as(printed).isZero();
        assertThat(numbers("mixed_models.csv", "p", "model", "cortical correlation of effect and talk")[0])
                .isLessThan(1e-6);
        assertThat(numbers("mixed_models.csv", "p", "model", "cortical correlation of none and talk")[0])
                .isGreaterThan(0.01);
        assertThat(numbers("mixed_models.csv", "listeners", "model", "snr")).containsExactly(3);
    }

    private static Path session(int listener) {
        return recorded.resolve("sub-0" + listener).resolve("ses-1");
    }

    private static double waveV(int listener, String condition) {
        return Cli.response(session(listener), condition, "pulses")
                .at("/waves/V/latencyMs")
                .asDouble();
    }

    /** Leaves what {@code analyze --out} would. */
    private void copy(int listener, String name) throws IOException {
        Path copy = Files.createDirectories(copies.resolve(name));
        for (String file : List.of("summary.json", "responses.csv")) {
            Files.write(copy.resolve(file), Files.readAllBytes(session(listener).resolve(file)));
        }
    }

    private void edit(String name, Consumer<ObjectNode> change) throws IOException {
        var summary = (ObjectNode) Cli.summary(copies.resolve(name));
        change.accept(summary);
        Files.writeString(copies.resolve(name).resolve("summary.json"), summary.toString());
    }

    private Cli group(Object... more) {
        return Cli.succeeds(command(more));
    }

    private String refusal(Object... more) {
        return Cli.refusal(command(more));
    }

    private Object[] command(Object... more) {
        return Stream.concat(Stream.of("group", "--out", out, copies), Stream.of(more))
                .toArray();
    }

    /** @param where columns, each followed by the text that it must hold */
    private double[] numbers(String file, String column, String... where) {
        Table table = Table.read(out.resolve(file), column);
        return table.rows().stream()
                .filter(row -> IntStream.range(0, where.length / 2)
                        .allMatch(i -> where[2 * i + 1].equals(row.optional(table.column(where[2 * i])))))
                .mapToDouble(row -> table.number(row, table.column(column)))
                .toArray();
    }
}
