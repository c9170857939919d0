package wavefive.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.open.Recordings;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

/** What a recording's own header says of its filters and reference. */
class AcquisitionTest {
    @TempDir
    Path folder;

    /** The edges are those of MNE 1.3, which gives 0 and half the rate where we give none. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            brainvision/bv_dig_test.vhdr,                             0.0159155, 1000, false
            brainvision/test.vhdr,                                             ,  250, false
            brainvision/test_old_layout_latin1_software_filter.vhdr,  0.1768388,   50, false
            brainvision/testv2.vhdr,                                           ,     , false
            bdf/MK2_speedmode7_CMS_not_in_range_battery_charged.bdf,           , 3334, true
            bdf/Newtest17-256.bdf,                                             ,  113, true
            bdf/test.bdf,                                                      ,  417, true
            bdf/test_bdf_stim_channel.bdf,                                     ,     , false
            bdf/test_generator_datarec_generator_0_5.bdf,                      ,     , false
            edf/test.edf,                                                      ,     , false
            """)
    void realHeaders(String name, Double highPassHz, Double lowPassHz, boolean unreferenced) {
        try (Recording recording = Recordings.open(Needs.shared("eeg/formats/" + name))) {
            assertThat(recording.channels())
                    .filteredOn(Channel::isVoltage)
                    .allSatisfy(channel -> assertPassband(
                            recording.acquisition().passbands().getOrDefault(channel.name(), Passband.OPEN),
                            highPassHz,
                            lowPassHz));
            assertThat(recording.acquisition().unreferenced()).isEqualTo(unreferenced);
            if (name.endsWith(".bdf")) {
                // The epoch bit is high as two of these begin, which is no pause.
                assertThat(recording.breaks()).isEmpty();
            }
        }
    }

    @Test
    void eachChannelGetsTheNarrowerOfAmplifierAndSoftware() throws IOException {
        Map<String, Passband> passbands = stated("""
                #     Name      Phys. Chn.    Resolution / Unit   Low Cutoff [s]   High Cutoff [Hz]   Notch [Hz]

                1     Cz          1                0.1 µV             10             1000              Off

                2     EP          2                0.1 µV             DC             NaN               Off

                3     EP 2        3                0,1                0,01           3000              Off

                S o f t w a r e  F i l t e r s
                #     Low Cutoff [Hz]   High Cutoff [Hz]   Notch [Hz]
                1      30               70                 50
                2      Off              125                Off
                3      1                0                  Off

                Impedance [kOhm] at 12:00:00 :
                4      5                6
                """).passbands();
        // Cz was dropped by an export, so the rows no longer stand at their channels' places.
        assertThat(passbands).containsOnlyKeys("EP", "EP 2");
        assertPassband(passbands.get("EP"), null, 125.0);
        assertPassband(passbands.get("EP 2"), 1 / (2 * Math.PI * 0.01), 3000.0);
    }

    @Test
    void aRowThatIsNotUnderstoodIsNamedAndARenamedChannelKeepsItsRow() throws IOException {
        Path header = header("""
                #     Name      Phys. Chn.    Resolution [µV]  Low Cutoff [s]   High Cutoff [Hz]
                1     Old name    1                0.1             DC             250
                2     EP 2        2                0.1             slow           250
                """);
        Cli result = Cli.succeeds("inspect", header);
        assertThat(result.out()).contains("Filters: low-pass 250 Hz in EP\n");
        assertThat(result.err()).contains("not understood (1, the first being number 2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HP:0.1Hz LP:75Hz N:50Hz        | 0.1       | 75
            HP: DC; LP: 3334 Hz            |           | 3334
            HP:10s LP:3kHz                 | 0.0159155 | 3000
            hp 0,5 Hz lp 3000 Hz LP:100Hz  | 0.5       | 100
            HP:0.0Hz LP:NaN                |           |
            No filtering                   |           |
            """)
    void prefilteringFields(String field, Double highPassHz, Double lowPassHz) throws IOException {
        byte[] bytes =
                new EdfFile("", 1).describedAs("", field).signal("Cz", 0, 1).bytes();
        try (Recording recording = Recordings.open(Files.write(folder.resolve("a.edf"), bytes))) {
            assertPassband(
                    recording.acquisition().passbands().getOrDefault("Cz", Passband.OPEN), highPassHz, lowPassHz);
        }
    }

    private static void assertPassband(Passband found, Double highPassHz, Double lowPassHz) {
        assertThat(found.lowPassHz()).isEqualTo(lowPassHz);
        if (highPassHz == null) {
            assertThat(found.highPassHz()).isNull();
        } else {
            assertThat(found.highPassHz()).isCloseTo(highPassHz, within(1e-6));
        }
    }

    private Acquisition stated(String comment) throws IOException {
        try (Recording recording = Recordings.open(header(comment))) {
            assertThat(recording.warnings()).isEmpty();
            return recording.acquisition();
        }
    }

    private Path header(String comment) throws IOException {
        Files.write(folder.resolve("a.eeg"), new byte[8]);
        return Files.writeString(folder.resolve("a.vhdr"), """
                [Common Infos]
                DataFile=a.eeg
                NumberOfChannels=2
                SamplingInterval=100
                [Binary Infos]
                BinaryFormat=INT_16
                [Channel Infos]
                Ch1=EP
                Ch2=EP 2
                [Comment]
                """ + comment);
    }
}
