package wavefive.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.open.Recordings;
import wavefive.testing.Cli;

class SidecarsTest {
    private static final String STEM = "set/sub-01/ses-1/eeg/sub-01_ses-1_task-abr_";

    @TempDir
    Path folder;

    private Path file;
    private List<String> warnings;

    @BeforeEach
    void writeRecording() throws IOException {
        file = folder.resolve(STEM + "eeg.bdf");
        Files.createDirectories(file.getParent());
        int[] second = new int[2000];
        Files.write(
                file,
                new EdfFile("24BIT", 1)
                        .describedAs("Active Electrode", "")
                        .signal("EP1", second)
                        .signal("EP2", second)
                        .bytes());
    }

    @Test
    void theNearestKeyAndTheNearestTableHold() throws IOException {
        write("task-abr_eeg.json", "{'HardwareFilters': {'Lowpass': 10}}");
        write("set/task-abr_eeg.json", "{'PowerLineFrequency': 60, 'SoftwareFilters': {'Highpass': 30}}");
        write("set/task-rest_eeg.json", "{'EEGReference': 'Cz'}");
        write("set/sub-01/sub-01_eeg.json", "{'PowerLineFrequency': '50'}");
        write("set/channels.tsv", "name\tstatus\nEP1\tbad\n");
        write(STEM + "run-2_channels.tsv", "name\tstatus\nEP1\tbad\n");
        write(
                STEM + "channels.tsv",
                "name\tlow_cutoff\thigh_cutoff\tstatus\nEP1\t0.0\t1000.0\tgood\nep2\t100\t300\tBad\n");
        var passbands = Map.of("EP1", new Passband(30.0, null), "EP2", new Passband(100.0, 300.0));
        assertThat(stated()).isEqualTo(new Acquisition(passbands, Set.of("EP2"), 50.0, true));
        assertThat(warnings).isEmpty();
        assertThat(Cli.succeeds("inspect", file).out())
                .contains("high-pass 100 Hz and low-pass 300 Hz in EP2", "bad: EP2", "Mains: 50 Hz", "Reference: none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'Highpass RC': {'Half amplitude cutoff (Hz)': 0.5, 'Roll-off': '6dB/Octave'}}  | 0.5 |     | 0
            {'Anti-aliasing filter': {'Order': 5, 'half-amplitude cutoff (Hz)': 500}}       |     | 500 | 0
            {'Amplifier': {'HighPassCorner_Hz': 3, 'HighPassOrder': 8, 'LowPass': '0.9 kHz'}} | 3 | 900 | 0
            {'Band-pass': {'Frequencies': [100, 800], 'Transition width (Hz)': 10}}         | 100 | 800 | 0
            {'FIR': {'type': 'lowpass', 'cutoff': 40, 'sampling frequency': 20}}            |     | 40  | 0
            {'Notch': {'Frequency': 50}, 'LowpassFilter': 'n/a'}                            |     |     | 0
            'n/a'                                                                           |     |     | 0
            {'Butterworth': {'Cutoff': 40}}                                                 |     |     | 1
            {'Highpass': {'Time constant': 10}}                                             |     |     | 1
            'from 1 to 40 Hz'                                                               |     |     | 1
            """)
    void filtersInTheirAuthorsWords(String filters, Double highPassHz, Double lowPassHz, int doubts)
            throws IOException {
        write(STEM + "eeg.json", "{'HardwareFilters': " + filters + "}");
        assertThat(stated().passbands().getOrDefault("EP1", Passband.OPEN))
                .isEqualTo(new Passband(highPassHz, lowPassHz));
        assertThat(warnings).hasSize(doubts);
    }

    @ParameterizedTest
    @CsvSource({"CMS/DRL, true", "n/a, true", "linked mastoids, false"})
    void onlyARealReferenceOverrulesTheHeader(String reference, boolean unreferenced) throws IOException {
        write(STEM + "eeg.json", "{'EEGReference': '" + reference + "'}");
        assertThat(stated().unreferenced()).isEqualTo(unreferenced);
    }

    @Test
    void damagedSidecarsAreNamedAndPassedOver() throws IOException {
        write("set/eeg.json", "{'PowerLineFrequency': 0}");
        write(STEM + "eeg.json", "{\n'PowerLineFrequency': 50");
        write(STEM + "channels.tsv", "label\tstatus\nEP1\tbad\n");
        assertThat(stated()).isEqualTo(new Acquisition(Map.of(), Set.of(), null, true));
        assertThat(String.join("\n", warnings))
                .contains("eeg.json, line 2: is not valid JSON", "is no mains frequency", "no column called \"name\"");
    }

    @Test
    void aFaultyCellLeavesTheOtherColumns() throws IOException {
        write(STEM + "channels.tsv", """
                name\tlow_cutoff\thigh_cutoff\tstatus
                EP1\t300\t0.1\tnoisy
                EP2\tDC\t400\tbad
                EP3\tn/a\tn/a\tbad
                """);
        var passbands = Map.of("EP1", new Passband(0.1, 300.0), "EP2", new Passband(null, 400.0));
        assertThat(stated()).isEqualTo(new Acquisition(passbands, Set.of("EP2"), null, true));
        assertThat(String.join("\n", warnings)).contains("other way round", "row 2, column \"status\"", "2 cells");

        write(STEM + "channels.tsv", "name\thigh_cutoff\tstatus\nEP1\t3,000\tbad\nEP2\t1,500.5\tgood\n");
        assertThat(stated()).isEqualTo(new Acquisition(Map.of(), Set.of("EP1"), null, true));
        assertThat(warnings).singleElement().asString().contains("high_cutoff", "column was passed over");
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text.replace('\'', '"'));
    }

    private Acquisition stated() {
        try (Recording recording = Recordings.open(file)) {
            warnings = recording.warnings();
            return recording.acquisition();
        }
    }
}
