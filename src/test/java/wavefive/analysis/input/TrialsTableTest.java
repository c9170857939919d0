package wavefive.analysis.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.InputException;
import wavefive.regressor.RegressorInput;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

class TrialsTableTest {
    @TempDir
    Path folder;

    @BeforeEach
    void makeSounds() throws IOException {
        Files.createDirectory(folder.resolve("sounds"));
        WavWriter.write(folder.resolve("sounds/a.wav"), Sound.mono(8000, new float[4000]));
        Files.writeString(folder.resolve("even.txt"), "0\n0.0333\n0.0667\n0.1\n");
        Files.writeString(folder.resolve("uneven.txt"), "0\n0.03\n0.07\n0.1\n");
    }

    private List<PlayedTrial> read(String text, String charset) throws IOException {
        return TrialsTable.read(Files.writeString(folder.resolve("trials.csv"), text, Charset.forName(charset)), 70);
    }

    @Test
    void spreadsheetFormsGiveTheTrialsOfACleanTable() throws IOException {
        var input = new RegressorInput(folder.resolve("sounds/a.wav"), 70, null);
        var expected = List.of(PlayedTrial.of(1, 0.5, new PlayedTrial.Stream("café", input, 1, false)));
        assertThat(read("stimulus,condition\nsounds/a.wav,café\n", "UTF-8")).isEqualTo(expected);
        assertThat(read("Day 1;;\r\nCONDITION;Stimulus;Pulses\r\n;;\r\ncafé;sounds\\a.wav;\r\n", "windows-1252"))
                .isEqualTo(expected);
        assertThat(read("onset\ttrial_type\tstim_file\n1.5\tcafé\tsounds/a.wav\n", "UTF-16"))
                .isEqualTo(expected);
    }

    @Test
    void noBreakSpaceMakesNoSecondCondition() throws IOException {
        assertThat(read("stimulus,condition\nsounds/a.wav,soft\u00A0click\nsounds/a.wav,soft  click", "UTF-8"))
                .extracting(trial -> trial.streams().get(0).condition())
                .containsExactly("soft click", "soft click");
    }

    @Test
    void evenlySpacedPulsesArePeriodic() throws IOException {
        assertThat(read("stimulus,condition,pulses\nsounds/a.wav,a,even.txt\nsounds/a.wav,b,uneven.txt", "UTF-8"))
                .extracting(trial -> trial.streams().get(0).periodic())
                .containsExactly(true, false);
    }

    @Test
    void everyMissingFileIsNamed() {
        assertThatThrownBy(() -> read("stimulus,condition,pulses\nb.wav,a,\nb.wav,a,\nc.wav,a,c.txt", "UTF-8"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("3 files", "row 2: " + folder.resolve("b.wav"), "c.wav", "c.txt");
    }

    @Test
    void rowWithoutASoundIsRefusedSinceSkippingItWouldShiftTheRest() {
        assertThatThrownBy(() -> read("stimulus,condition\n,a\nsounds/a.wav,a", "UTF-8"))
                .hasMessageContaining("row 2, column \"stimulus\"");
        assertThatThrownBy(() -> read("stimulus,condition\n", "UTF-8")).hasMessageContaining("no trials");
    }
}
