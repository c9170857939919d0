package wavefive.recording.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.io.InputException;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.testing.Needs;

class BrainVisionWriterTest {
    private static final float[][] MICROVOLTS = {{1, 2, 3}, {-0.5f, 0, 250}};

    @TempDir
    Path folder;

    @Test
    void recordingThatWasNeverClosedHoldsAllSamplesAndOnlyTheirMarkers() {
        try (BrainVisionWriter writer = create()) {
            writer.mark(2, 8);
            writer.mark(3, 1);
            writer.append(MICROVOLTS);

            try (Recording recording = Recordings.open(folder.resolve("run.vhdr"))) {
                assertThat(recording.rateHz()).isEqualTo(10_000);
                assertThat(recording.channels()).extracting(Channel::name).containsExactly("EP1", "Cz,A2");
                assertThat(recording.read(List.of(0, 1), 0, 3)).isDeepEqualTo(MICROVOLTS);
                assertThat(recording.markers())
                        .filteredOn(Marker::stimulus)
                        .extracting(marker -> marker.code() + " at " + marker.sample())
                        .containsExactly("8 at 2");
                assertThat(recording.warnings()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run.vhdr", "run.vmrk", "run.eeg"})
    void noPartOfAnEarlierRecordingIsOverwritten(String name) throws IOException {
        Path earlier = Files.writeString(folder.resolve(name), "precious");

        assertThatThrownBy(this::create).isInstanceOf(InputException.class).hasMessageContaining(name);
        assertThat(earlier).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @Test
    void mneReadsTheSameValuesAndMarkers() throws Exception {
        String python = "/usr/bin/python3";
        Needs.that(
                Files.isExecutable(Path.of(python))
                        && new ProcessBuilder(python, "-c", "import mne")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-mne");
        try (BrainVisionWriter writer = create()) {
            writer.mark(2, 8);
            writer.append(MICROVOLTS);
        }

        Process mne = new ProcessBuilder(
                        python, "-c", """
                import mne, sys
                mne.set_log_level("ERROR")
                raw = mne.io.read_raw_brainvision(sys.argv[1])
                print(raw.info["sfreq"], (raw.get_data() * 1e6).round(3).tolist())
                print(mne.events_from_annotations(raw, regexp="Stimulus")[0].tolist())
                """, folder.resolve("run.vhdr").toString())
                .redirectErrorStream(true)
                .start();

        assertThat(mne.inputReader(UTF_8).lines())
                .endsWith("10000.0 [[1.0, 2.0, 3.0], [-0.5, 0.0, 250.0]]", "[[2, 0, 8]]");
    }

    private BrainVisionWriter create() {
        return BrainVisionWriter.create(folder.resolve("run.vhdr"), 10_000, List.of("EP1", "Cz,A2"), "A test.");
    }
}
