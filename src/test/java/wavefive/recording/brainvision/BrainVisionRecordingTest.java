package wavefive.recording.brainvision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;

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
    void theHeaderIsFoundUnderAnotherNameAndLetterCase(@TempDir Path folder) throws IOException {
        Files.move(renamedSet(folder, HEADER.replace("old.", "NEW.")), folder.resolve("other.VHDR"));
        try (Recording recording = Recordings.open(folder.resolve("new.vmrk"))) {
            assertThat(recording.samples()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Event, true",
        "TRIGGER, true",
        "Marker, true",
        "Comment, false",
        "Response, false",
        "New Segment, false"
    })
    void aBareNumberIsATriggerOnlyInAMarkerFromThePort(String type, boolean trigger, @TempDir Path folder)
            throws IOException {
        Path header = renamedSet(folder, HEADER);
        Files.writeString(folder.resolve("new.vmrk"), "[Marker Infos]\nMk1=" + type + ",  7,1,1,0\n");
        try (Recording recording = Recordings.open(header)) {
            assertThat(recording.markers()).containsExactly(new Marker(0, 7, "7", trigger));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,,,µV    | UTF-8        | 256
            A,,,µV    | windows-1252 | 256
            A,,0.5,μV | UTF-8        | 128
            A,,0.5,   | UTF-8        | 128
            A         | UTF-8        | 256
            """)
    void blankResolutionIsOneAndBlankUnitMicrovolts(String channel, Charset charset, float first, @TempDir Path folder)
            throws IOException {
        Path header =
                Files.writeString(renamedSet(folder, ""), HEADER.replaceFirst("Ch1=.*", "Ch1=" + channel), charset);
        try (Recording recording = Recordings.open(header)) {
            assertThat(recording.channels().get(0).microvoltsPerUnit()).hasValue(1);
            assertThat(recording.read(List.of(0), 0, 1)[0]).containsExactly(first);
        }
    }

    @Test
    void textWithDecimalCommasCutShortGivesItsWholeRows(@TempDir Path folder) throws IOException {
        Path header = renamedSet(
                folder,
                HEADER.replace("Channels=1", "Channels=2\nDataFormat=ASCII")
                        + "Ch2=C\n[ASCII Infos]\nDecimalSymbol=,\nSkipLines=1\n");
        Files.writeString(folder.resolve("new.eeg"), "A C\r\n1\t2,5\r\n3\t-4,5\r\n5");
        try (Recording recording = Recordings.open(header)) {
            assertThat(recording.samples()).isEqualTo(2);
            assertThat(recording.read(List.of(1), 0, 2)[0]).containsExactly(2.5f, -4.5f);
            assertThat(recording.warnings()).anyMatch(warning -> warning.contains("is cut short"));
        }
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
        "old.eeg, gone.dat, data file gone.dat is missing",
        "old.vmrk, gone.mrk, marker file gone.mrk is missing",
        "Channels=1, 'Channels=1\nDataOrientation=VECTORIZED', cannot be found"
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
