package wavefive.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.recording.open.Recordings;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

class InspectTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void realRecordingsReadAsMneReadsThem() throws IOException {
        Path folder = Needs.shared("eeg/formats");
        JsonNode cases = JSON.readTree(folder.resolve("expected.json").toFile()).get("files");
        assertThat(cases).hasSize(22);
        for (JsonNode expected : cases) {
            String name = expected.get("file").asText();
            JsonNode found = inspect(folder.resolve(name));
            assertThat(found.get("rateHz").asDouble())
                    .as(name)
                    .isCloseTo(expected.get("rate_hz").asDouble(), within(1e-6));
            assertThat(found.get("samples")).as(name).isEqualTo(expected.get("n_samples"));
            assertThat(found.get("channels").findValues("name"))
                    .as(name)
                    .containsExactlyElementsOf(expected.get("channel_names"));
            assertThat(found.get("channels").findValues("unit"))
                    .as(name)
                    .containsExactlyElementsOf(expected.get("channel_units"));
            try (Recording recording = Recordings.open(folder.resolve(name))) {
                expected.get("channels").forEach(channel -> checkChannel(recording, found, channel));
            }
            assertThat(events(found.get("events"), expected))
                    .as(name)
                    .containsExactlyInAnyOrderElementsOf(expectedEvents(expected));
        }
    }

    private static void checkChannel(Recording recording, JsonNode found, JsonNode expected) {
        String name = recording.file() + " " + expected.get("name");
        int index = expected.get("index").asInt();
        JsonNode channel = found.get("channels").get(index);
        double mean = expected.get("mean").asDouble();
        double sd = expected.get("sd").asDouble();
        // The precision of 32-bit floats.
        var close = within(1e-6 * (Math.abs(mean) + 5 * sd));
        assertThat(channel.get("meanMicrovolts").asDouble()).as(name).isCloseTo(mean, close);
        assertThat(channel.get("sdMicrovolts").asDouble()).as(name).isCloseTo(sd, close);
        assertThat(channel.get("rateHz").asDouble())
                .as(name)
                .isCloseTo(expected.get("rate_hz").asDouble(), within(1e-6));
        if (recording.storedRateHz(index) == recording.rateHz()) {
            int count = expected.get("first").size();
            float[] first = recording.read(List.of(index), 0, count)[0];
            float[] last = recording.read(List.of(index), recording.samples() - count, count)[0];
            for (int i = 0; i < count; i++) {
                assertThat((double) first[i])
                        .as(name)
                        .isCloseTo(expected.get("first").get(i).asDouble(), close);
                assertThat((double) last[i])
                        .as(name)
                        .isCloseTo(expected.get("last").get(i).asDouble(), close);
            }
        }
    }

    /** Where lines rest high, MNE lists the end of each pulse, so the onsets are taken from the list of changes. */
    private static List<String> expectedEvents(JsonNode expected) {
        int resting = expected.path("status_initial_code").asInt();
        if (resting == 0) {
            return events(expected.get("events"), expected);
        }
        return expected.get("status_changes")
                .valueStream()
                .filter(change -> change.get(1).asInt() != resting)
                .map(change -> change.get(0) + " " + (change.get(1).asInt() ^ resting) + " ")
                .toList();
    }

    private static List<String> events(JsonNode events, JsonNode expected) {
        boolean hasText = !expected.has("status_changes");
        return events.valueStream()
                .map(event -> event.get("sample") + " " + event.get("code") + " " + (hasText ? event.get("text") : ""))
                .toList();
    }

    @Test
    void implausibleAmplitudesAreWarnedOf(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.dat"), "0.00001 10 1e7 3 1\n-0.00001 -10 -1e7 3 NaN\n");
        Path header = Files.writeString(folder.resolve("a.vhdr"), """
                [Common Infos]
                DataFile=a.dat
                DataFormat=ASCII
                NumberOfChannels=5
                SamplingInterval=100
                [Channel Infos]
                Ch1=tiny
                Ch2=usual
                Ch3=huge
                Ch4=dead
                Ch5=gappy
                """);
        Cli result = Cli.succeeds("inspect", header);
        assertThat(result.out()).contains("5 channels at 10000 Hz").containsPattern("usual +µV +10000 +0.00 +10.00");
        assertThat(result.err())
                .contains("µV, in tiny.", "mV, in huge.", "flat in dead", "not numbers in gappy")
                .doesNotContain("usual");
    }

    @Test
    void aSoundGivesItsLevels(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("sound.wav");
        WavWriter.write(file, new Sound(8000, new float[][] {{0.5f, 0, -0.5f, 0}, new float[4]}));
        JsonNode found = inspect(file);
        assertThat(found.get("seconds").asDouble()).isEqualTo(4 / 8000.0);
        assertThat(found.at("/channels/0/rms").asDouble()).isCloseTo(0.5 / Math.sqrt(2), within(1e-6));
        assertThat(Cli.succeeds("inspect", file).out())
                .contains("WAV", "2 channels at 8000 Hz", "peak 0.5000 (-6.0 dB", "Channel 2: silent");
    }

    @Test
    void aMissingOrForeignFileIsNamed(@TempDir Path folder) throws IOException {
        assertThat(Cli.refusal("inspect", folder.resolve("gone.bdf"))).contains("gone.bdf: there is no such file");
        assertThat(Cli.refusal("inspect", Files.writeString(folder.resolve("a.eeg"), "x")))
                .contains("a.vhdr is missing");
        assertThat(Cli.refusal("inspect", Files.writeString(folder.resolve("a.txt"), "x")))
                .contains("not a recording");
        assertThat(Cli.refusal("inspect", folder)).contains("is not a file");
    }

    private static JsonNode inspect(Path file) throws IOException {
        return JSON.readTree(Cli.succeeds("inspect", file, "--json").out());
    }
}
