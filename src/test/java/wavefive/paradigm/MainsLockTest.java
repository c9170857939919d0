package wavefive.paradigm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.testing.Cli;

class MainsLockTest {
    private static final String PARADIGM = """
            { "name": "Test",
              "stimuli": { "tick": { "periodicClicks": { "ratePerSecond": RATE, "seconds": 1, "count": 1 } },
                           "unplayed": { "periodicClicks": { "ratePerSecond": 10, "seconds": 1, "count": 1 } },
                           "both": { "mix": { "a": { "stimulus": "tick" } }, "levelDbSpl": 65 } },
              "sequence": [{ "play": "both" }] }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"1.1", "7.7", "11.1", "13.3", "17.1", "19.3", "21.1", "27.7", "33.3", "37.1", "44.1", "90.9"})
    void customaryRatesPass(String rate) {
        assertThat(warnings(rate, MainsLock.ANY_MAINS_HZ)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            1,    50, 50 Hz mains.
            20,   60, 60 Hz mains.
            20.1, 60, 60 Hz mains.
            20,   50, 100 Hz
            21.4, 50, 150 Hz
            40,   50, 200 Hz
            40,   60, 120 Hz
            """)
    void aLockedRateIsNamedWithOneThatPasses(String rate, int mainsHz, String hum) {
        List<String> warnings = warnings(rate, List.of(mainsHz));
        assertThat(warnings).singleElement().asString().contains("\"tick\"", hum);
        String better = warnings.get(0).replaceFirst(".* to (.*)\\.$", "$1");
        assertThat(Math.abs(Double.parseDouble(better) - Double.parseDouble(rate)))
                .isLessThan(1);
        assertThat(warnings(better, MainsLock.ANY_MAINS_HZ)).isEmpty();
    }

    @Test
    void checkConsidersBothFrequenciesUnlessARigIsNamed() throws IOException {
        // Three times this rate is 50.1 Hz.
        Path file = Files.writeString(folder.resolve("p.json"), PARADIGM.replace("RATE", "16.7"));
        assertThat(Cli.succeeds("check", file).out()).contains("keep step with 50 Hz mains.");
        assertThat(Cli.succeeds("check", file, "--rig", "virtual").out()).doesNotContain("keep step");
    }

    private List<String> warnings(String rate, List<Integer> mainsHz) {
        return MainsLock.warnings(Fixtures.read(folder, PARADIGM.replace("RATE", rate)), mainsHz);
    }
}
