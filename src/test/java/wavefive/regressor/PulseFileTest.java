package wavefive.regressor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.io.InputException;

class PulseFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.125\n1.5\n",
                "0,125\r\n1,5",
                "Pulses of 2 speakers\n\ntime (s)\n\n 0.125 \n\n\t1.5\n\n",
                "# from a script\n1.250000e-01\n# more\n1.500000E+00\n",
                "\"time\";\n\"0,125\";\n;\n\"1,5\";\n",
                "time,,\n.125,,\n,,\n1.5,,\n",
                "1.5 s\n0.125 s\n",
                "\u200B0.125\n1.5\n",
                "０．１２５\n1.5\n"
            })
    void filesAsPeopleSaveThemGiveTheSameTimes(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("pulses.txt"), text, StandardCharsets.UTF_16);
        assertThat(PulseFile.read(file)).containsExactly(0.125, 1.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.1/oops/0.2 | line 2: \"oops\" is not a time",
                "0.1x/0.2 | line 1: \"0.1x\" is not a time",
                "O.1/0.2 | line 1: \"O.1\" is not a time",
                "0.1,0.2/0.3 | line 1: \"0.1,0.2\" is not a time",
                "0.1/NaN | line 2: \"NaN\" is not a time",
                "0.1/-0.2 | line 2: \"-0.2\" lies outside the sound",
                "time/NaN/0.2 | line 2: \"NaN\" is not a time",
                "0.1/#VALUE!/0.2 | line 2: \"#VALUE!\" is not a time",
                "about 0.1/0.2 | line 1: \"about 0.1\" is not a time",
                "time_ms/1/2 | names another unit",
                "time | holds no pulse times",
                "125/1500 | has a pulse at 1500 s, but its sound lasts only 12 s"
            })
    void faultsAreNamedWithTheirPlace(String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("pulses.txt"), lines.replace('/', '\n'));
        assertThatThrownBy(() -> PulseFile.read(file, 12))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("pulses.txt", message);
    }
}
