package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.MouseSeries;
import wavefive.dsp.Signals;
import wavefive.io.Table;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;

/** One marker or row for each click, and no sound file. */
class SweepsTest {
    @TempDir
    Path folder;

    private ForeignRecording lab;

    @BeforeEach
    void begin() {
        lab = new ForeignRecording(folder, 14);
    }

    @Test
    void aRealMouseHasTheThresholdThatItsRatersSaw() {
        Path mouse = MouseSeries.folder();

        JsonNode summary =
                lab.analyze(mouse.resolve("rec.vhdr"), "--trials", mouse.resolve("sweeps.tsv"), "--species", "mouse");

        assertThat(summary.at("/levelSeries/0/lowestLevelWithResponseDb").asDouble())
                .isBetween(10.0, 25.0);
        assertThat(summary.get("warnings")).isEmpty();
        assertThat(summary.at("/trials/used").asInt()).isEqualTo(14_566);
        assertThat(summary.get("responses"))
                .noneMatch(response -> response.get("verdict").asText().equals("absent"));
        // The first two peaks of the plain average at 90 dB are at 1.45 and 2.15 ms, and no wave I is as late as the
        // second.
        assertThat(lab.response("mouse 90 dB").at("/waves/I/latencyMs").asDouble())
                .isCloseTo(1.45, within(0.1));
        assertThat(summary.get("responses"))
                .allMatch(response -> response.at("/waves/I/latencyMs").asDouble() < 2.15);
        assertThat(summary.get("responses")
                        .valueStream()
                        .filter(response -> response.at("/facet/levelDb").asInt() >= 35)
                        .map(ForeignRecording::waveVMs)
                        .filter(ms -> ms > 0)
                        .map(ms -> Math.round(ms * 5)))
                .isSorted();
    }

    @Test
    void markersAloneGiveEachCodeItsResponse() {
        for (long sample : lab.times(() -> 23 + 4 * lab.random.nextDouble())) {
            int code = 1 + lab.random.nextInt(3);
            lab.mark(sample, code);
            lab.sweep(sample, code == 1 ? 0.5 : 0, 0);
        }
        Path eeg = lab.record();

        JsonNode summary = lab.analyze(eeg, "--markers", "1=loud,2=silent");

        assertThat(ForeignRecording.waveVMs(lab.response("loud"))).isCloseTo(ForeignRecording.SEEN_MS, within(0.08));
        assertThat(lab.response("silent").get("verdict").asText()).isNotEqualTo("present");
        assertThat(summary.get("warnings")).isEmpty();
        assertThat(Cli.refusal("analyze", "--eeg", eeg, "--markers", "7=x", "--out", lab.out()))
                .contains("no marker of code 7", "code 3 (");
        assertThat(Cli.refusal("analyze", "--eeg", eeg, "--markers", "loud=1", "--out", lab.out()))
                .contains("1=standard");
    }

    @Test
    void overlappingStreamsAreSeparatedByLevelAndEar() throws IOException {
        for (long sample : lab.poisson(150)) {
            lab.sweep(sample, 0.5, 0, "click", 80, "left", 1 - 2 * (sample % 2));
        }
        for (long sample : lab.poisson(100)) {
            lab.sweep(sample, 0.3, 1, "click", 60, "R", 1);
        }
        for (long sample : lab.poisson(100)) {
            lab.sweep(sample, 0, 0, "click", 50, "R", -1);
        }

        JsonNode summary = lab.analyze(lab.record(), "--trials", lab.table("condition", "level_db", "ear", "polarity"));

        assertThat(ForeignRecording.waveVMs(lab.response("click 80 dB left")))
                .isCloseTo(ForeignRecording.SEEN_MS, within(0.05));
        assertThat(ForeignRecording.waveVMs(lab.response("click 60 dB right")))
                .isCloseTo(ForeignRecording.SEEN_MS + 1, within(0.1));
        assertThat(lab.response("click 50 dB right").get("verdict").asText()).isNotEqualTo("present");
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** A plain average would hold each neighbour's wave V 5 to 9 ms before and after its own. */
    @Test
    void sweepsWithLittleJitterAreDeconvolved() throws IOException {
        for (long sample : lab.times(() -> 5 + 4 * lab.random.nextDouble())) {
            lab.sweep(sample, 0.5, 0, "fast");
        }

        lab.analyze(lab.record(), "--trials", lab.table("condition"));

        Table table = Table.read(lab.out().resolve("responses.csv"), "lag_ms");
        double[] lags = table.numbers(table.column("lag_ms"));
        double[] values = table.numbers(table.column("value"));
        int[] early = IntStream.range(0, lags.length)
                .filter(i -> Math.abs(lags[i] - 6) < 10)
                .toArray();
        double[] truth = Arrays.stream(early)
                .mapToDouble(i -> 0.3 * ForeignRecording.bump(lags[i], 2.45, 0.25)
                        + ForeignRecording.bump(lags[i], ForeignRecording.SEEN_MS, 0.45))
                .toArray();
        assertThat(Signals.correlation(
                        Arrays.stream(early).mapToDouble(i -> values[i]).toArray(), truth))
                .isGreaterThan(0.97);
    }

    /** A silent condition would show its twin's response, its neighbours', or the gap that they leave. */
    @ParameterizedTest
    @ValueSource(strings = {"twins", "even turns", "uneven turns"})
    void streamsThatCannotBeToldApartGetNoVerdicts(String design) throws IOException {
        long[] times = design.equals("twins")
                ? lab.poisson(40)
                : lab.times(() -> design.equals("even turns") ? 6 : 4 + 4 * lab.random.nextDouble());
        for (long sample : times) {
            int kind = design.equals("twins") ? 1 : lab.random.nextInt(5);
            lab.sweep(sample, kind == 0 ? 0 : 0.5, 0, kind == 0 ? "silent" : "loud " + kind);
            if (design.equals("twins")) {
                lab.sweep(sample + 7, 0, 0, "silent");
            }
        }

        JsonNode summary = lab.analyze(lab.record(), "--trials", lab.table("condition"));

        assertThat(lab.response("silent").get("reason").asText()).contains("cannot be separated");
        assertThat(summary.get("warnings").toString()).contains("silent", "cannot be separated");
    }

    @Test
    void aOneClickSoundIsASweepFromTheMomentOfItsClick() throws IOException {
        float[] click = new float[4800];
        Arrays.fill(click, 96, 101, 0.5f);
        WavWriter.write(folder.resolve("click.wav"), Sound.mono(48_000, click));
        for (long sample : lab.times(() -> 27)) {
            lab.sweep(sample, 0.5, 2, "click", "click.wav");
        }

        Cli run = Cli.succeeds(
                "analyze", "--eeg", lab.record(), "--trials", lab.table("condition", "stim_file"), "--out", lab.out());

        assertThat(run.out() + run.err()).contains("one click", "no nerve model");
        assertThat(ForeignRecording.waveVMs(lab.response("click"))).isCloseTo(ForeignRecording.SEEN_MS, within(0.05));
    }

    @Test
    void sweepsThatCannotBeUsedAndTimesOffTheirMarkersAreNamed() throws IOException {
        long[] times = lab.times(() -> 27);
        for (long sample : times) {
            lab.mark(sample - 1, 1);
            lab.sweep(sample, 0.5, 0, "click", "");
        }
        lab.sweep(times[0], 0, 0, "click", "");
        lab.sweep(times[1] + 100, 0, 0, "click", "bad");
        Path table = lab.table("condition", "status");
        Files.writeString(table, "\n999999\tclick\n", StandardOpenOption.APPEND);

        JsonNode summary = lab.analyze(lab.record(), "--trials", table);

        assertThat(summary.at("/trials/used").asInt()).isEqualTo(times.length);
        assertThat(summary.at("/trials/excluded").toString())
                .contains("an earlier one", "bad", "outside the recording");
        assertThat(summary.get("warnings").toString()).contains("0.10 ms after the markers", "left out 3 sweeps");
    }

    @Test
    void windowAndBandCanBeSet() throws IOException {
        for (long sample : lab.times(() -> 47)) {
            lab.sweep(sample, 0.5, 20, "late");
        }
        Path eeg = lab.record();
        Path table = lab.table("condition");

        lab.analyze(eeg, "--trials", table, "--window-ms", "20,35", "--band-hz", "100,3000");

        JsonNode response = lab.response("late");
        assertThat(ForeignRecording.waveVMs(response)).isCloseTo(ForeignRecording.SEEN_MS + 20, within(0.08));
        assertThat(response.at("/filter/highPassHz").asDouble()).isEqualTo(100);
        assertThat(Cli.refusal("analyze", "--eeg", eeg, "--trials", table, "--out", lab.out(), "--window-ms", "8,1"))
                .contains("such as 2,15");
        assertThat(Cli.refusal("analyze", "--eeg", eeg, "--trials", table, "--out", lab.out(), "--band-hz", "300"))
                .contains("two numbers");
    }
}
