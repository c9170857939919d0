package wavefive.recording.brainvision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.testing.Needs;

class BrainVisionRecordingTest {
    private static final String HEADER = """
            [Common Infos]
            DataFile=old.eeg
            MarkerFile=old.vmrk
            NumberOfChannels=1
            SamplingInterval=100
            [Binary Infos]
            BinaryFormat=INT_16
            UseBigEndianOrder=YES
            [Channel Infos]
            Ch1=A\\1B,,0.5,mV
            """;

    @Test
    void realBinaryFilesReadAsMneReadsThem() throws IOException {
        Path folder = Needs.shared("eeg/formats");
        int read = 0;
        for (JsonNode expected : new ObjectMapper()
                .readTree(folder.resolve("expected.json").toFile())
                .get("files")) {
            String name = expected.get("file").asText();
            if (name.endsWith(".vhdr") && !name.contains("ascii") && !name.contains("txt_txt")) {
                try (Recording recording = Recordings.open(folder.resolve(name))) {
                    check(recording, expected);
                }
                read++;
            }
        }
        assertThat(read).isEqualTo(10);
    }

    private static void check(Recording recording, JsonNode expected) {
        String name = recording.file().toString();
        assertThat(recording.rateHz())
                .as(name)
                .isCloseTo(expected.get("rate_hz").asDouble(), within(1e-6));
        assertThat(recording.samples())
                .as(name)
                .isEqualTo(expected.get("n_samples").asLong());
        var json = new ObjectMapper();
        JsonNode names = json.valueToTree(
                recording.channels().stream().map(Channel::name).toList());
        assertThat(names).as(name).isEqualTo(expected.get("channel_names"));
        for (JsonNode channel : expected.get("channels")) {
            List<Integer> index = List.of(channel.get("index").asInt());
            double[] all = Signals.toDoubles(recording.read(index, 0, (int) recording.samples())[0]);
            // The precision of 32-bit floats.
            var close = within(1e-6
                    * (Math.abs(channel.get("mean").asDouble())
                            + 5 * channel.get("sd").asDouble()));
            assertThat(Signals.mean(all)).as(name).isCloseTo(channel.get("mean").asDouble(), close);
            assertThat(Math.sqrt(Signals.variance(all)))
                    .as(name)
                    .isCloseTo(channel.get("sd").asDouble(), close);
            JsonNode last = channel.get("last");
            assertThat((double) recording.read(index, recording.samples() - 1, 1)[0][0])
                    .as(name)
                    .isCloseTo(last.get(last.size() - 1).asDouble(), close);
        }
        assertThat(recording.markers().stream()
                        .map(marker -> marker.sample() + " " + marker.code() + " " + marker.text()))
                .as(name)
                .containsExactlyInAnyOrderElementsOf(expected.get("events").findParents("sample").stream()
                        .map(event -> event.get("sample") + " " + event.get("code") + " "
                                + event.get("text").asText())
                        .toList());
    }

    @Test
    void aRenamedSetCutShortGivesWhatItHoldsWithWarnings(@TempDir Path folder) throws IOException {
        try (Recording recording = Recordings.open(renamedSet(folder, HEADER).resolveSibling("new.eeg"))) {
            assertThat(recording.channels()).containsExactly(new Channel("A,B", "mV"));
            assertThat(recording.read(List.of(0), 0, 2)[0]).containsExactly(256 * 500, -500);
            assertThat(recording.markers())
                    .filteredOn(Marker::stimulus)
                    .containsExactly(new Marker(0, 1, "S  1", true));
            assertThat(recording.breaks()).containsExactly(1L);
            assertThat(String.join(" ", recording.warnings())).contains("old.eeg", "cut short", "mk5");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "=100, =0, SamplingInterval is 0",
        "=100, =fast, not a number",
        "Channels=1, Channels=2000000000, NumberOfChannels",
        "Channels=1, Channels=2, has no Ch2",
        "INT_16, INT_7, unknown BinaryFormat",
        "old.eeg, gone.dat, no such file"
    })
    void aDamagedHeaderIsExplained(String good, String bad, String message, @TempDir Path folder) throws IOException {
        Path header = renamedSet(folder, HEADER.replace(good, bad));
        assertThatThrownBy(() -> Recordings.open(header))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static Path renamedSet(Path folder, String header) throws IOException {
        Files.write(folder.resolve("new.eeg"), new byte[] {1, 0, -1, -1, 7});
        Files.writeString(folder.resolve("new.vmrk"), """
                [Marker Infos]
                Mk1=New Segment,,1,1,0
                Mk2=Stimulus,S  1,1,1,0
                Mk3=Response,R  1,2,1,0
                Mk4=New Segment,,2,1,0
                Mk5=Stimulus,S  2,1""");
        return Files.writeString(folder.resolve("new.vhdr"), header);
    }
}
