package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.testing.Cli;

/** Where the recording, and not the listener, hides the response, the report says so and calls nothing absent. */
class RecordingFaultsTest {
    @TempDir
    Path folder;

    private ForeignRecording lab;

    @BeforeEach
    void begin() {
        lab = new ForeignRecording(folder, 26);
    }

    private Path clicks(double microvolts, double laterMs) throws IOException {
        for (long sample : lab.poisson(40)) {
            lab.sweep(sample, microvolts, laterMs, "click");
        }
        return lab.table("condition");
    }

    private String verdict() {
        return lab.response("click").get("verdict").asText();
    }

    /** The measure for the others: this noise is low enough. */
    @Test
    void noResponseInASoundRecordingIsAbsentWithItsBound() throws IOException {
        Path table = clicks(0, 0);

        lab.analyze(lab.record(), "--trials", table);

        assertThat(verdict()).isEqualTo("absent");
        assertThat(Files.readString(lab.out().resolve("report.html")))
                .contains("Any wave V here is under", "normal ears give at least 100 nV");
    }

    @ParameterizedTest
    @ValueSource(doubles = {92, -60})
    void aResponseAtAnotherLagIsPointedOutAndCanBeMoved(double lagMs) throws IOException {
        for (long sample : lab.poisson(40)) {
            lab.sweep(sample + (long) (10 * lagMs), 0.5, 0);
            lab.mark(sample, 1);
        }
        Path eeg = lab.record();

        lab.analyze(eeg, "--markers", "1=click");
        assertThat(lab.response("click").get("reason").asText())
                .contains("a response at " + (int) (lagMs + ForeignRecording.WAVE_V_MS), "is the delay right?");

        lab.analyze(eeg, "--markers", "1=click", "--earphone-delay-ms", lagMs);
        assertThat(ForeignRecording.waveVMs(lab.response("click"))).isCloseTo(ForeignRecording.SEEN_MS, within(0.05));
    }

    @Test
    void aReferenceIsSubtractedAndEachChannelIsReported() throws IOException {
        Path table = clicks(0.5, 0);
        Path eeg = lab.record(
                Map.of("A1", 1.0, "A2", 0.5, "M1", -0.4, "M2", -0.6), sample -> 9000 + 12 * lab.random.nextGaussian());

        lab.analyze(eeg, "--trials", table, "--reference", "m1,M2");

        JsonNode channels = lab.response("click").get("channels");
        assertThat(channels).extracting(channel -> channel.get("name").asText()).containsExactly("A1", "A2");
        assertThat(channels)
                .allSatisfy(channel -> assertThat(ForeignRecording.waveVMs(channel))
                        .isCloseTo(ForeignRecording.SEEN_MS, within(0.05)));
        // Against the mean of the reference they hold 1.5 and 1 times the response.
        assertThat(channels.at("/0/waves/V/amplitude").asDouble()
                        / channels.at("/1/waves/V/amplitude").asDouble())
                .isCloseTo(1.5, within(0.15));
        assertThat(Files.readString(lab.out().resolve("channels.csv"))).contains("click,pulses,A2,6.5,");
        assertThat(Cli.refusal(
                        "analyze",
                        "--eeg",
                        eeg,
                        "--trials",
                        table,
                        "--out",
                        lab.out(),
                        "--channels",
                        "A1",
                        "--reference",
                        "A1"))
                .contains("their own reference");
    }

    @Test
    void channelsThatCancelAreNamed() throws IOException {
        Path table = clicks(0.5, 0);

        JsonNode summary = lab.analyze(lab.record(Map.of("EP1", 1.0, "EP2", -1.0), sample -> 0), "--trials", table);

        assertThat(verdict()).isEqualTo("inconclusive");
        assertThat(summary.get("warnings").toString()).contains("EP1 and EP2", "--reference");
    }

    @ParameterizedTest
    @CsvSource({"50, 1", "60, 1", "50, 3"})
    void theMainsFrequencyIsFoundInTheHum(int mainsHz, int harmonic) throws IOException {
        Path table = clicks(0.5, 0);
        Path eeg = lab.record(
                Map.of("EP1", 1.0), sample -> 5 * Math.sin(2 * Math.PI * harmonic * (mainsHz + 0.03) * sample / 1e4));

        JsonNode summary = lab.analyze(eeg, "--trials", table);

        assertThat(summary.at("/analysis/mainsHz").asInt()).isEqualTo(mainsHz);
        assertThat(summary.at("/analysis/notes/0").asText()).contains("the hum in the EEG shows " + mainsHz);
        assertThat(summary.get("warnings")).isEmpty();
    }

    @Test
    void sidecarsLeaveOutABadChannelAndGiveTheMainsAndTheFilters() throws IOException {
        Path table = clicks(0, 0);
        Path eeg = Files.move(
                lab.record(Map.of("EP1", 1.0, "EP2", 1.0), sample -> 0), folder.resolve("sub-01_task-abr_eeg.vhdr"));
        Files.writeString(folder.resolve("sub-01_task-abr_eeg.json"), "{\"PowerLineFrequency\": 50}");
        Files.writeString(
                folder.resolve("sub-01_task-abr_channels.tsv"),
                "name\ttype\tunits\tlow_cutoff\thigh_cutoff\tstatus\nEP1\tEEG\tuV\t0.1\t125\tgood\nEP2\tEEG\tuV\t0.1\t3000\tbad\n");

        JsonNode summary = lab.analyze(eeg, "--trials", table);

        assertThat(summary.at("/analysis/channels").toString()).isEqualTo("[\"EP1\"]");
        assertThat(summary.at("/analysis/notes").toString()).contains("50 Hz", "EP2 as bad");
        assertThat(summary.get("warnings").toString()).contains("low-pass filter at 125 Hz delays and shrinks");
        assertThat(lab.response("click").get("reason").asText()).contains("The recording could be the cause");
    }
}
