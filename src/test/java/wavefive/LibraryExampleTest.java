package wavefive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleTest {
    private static final Path EXAMPLE = Path.of("src/example/Latencies.java");

    @Test
    void theManualShowsTheWholeExample() throws IOException {
        assertThat(Path.of("docs/library.md")).content().contains("```java\n" + Files.readString(EXAMPLE) + "```\n");
    }

    @Test
    void theExampleCompilesAndFindsWaveV(@TempDir Path folder) throws Exception {
        Path session = FormatOneTest.FILES.resolve("session");
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        EXAMPLE.toString(),
                        session.resolve("events.tsv").toString(),
                        session.resolve("eeg/run-001.vhdr").toString(),
                        session.resolve("eeg/run-002.vhdr").toString())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(java.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            java.destroyForcibly();
        }

        assertThat(java.exitValue()).as(Files.readString(err)).isZero();
        String line = Files.readString(out).strip();
        assertThat(line).matches("click: present, wave V at [0-9.]+ ms");
        assertThat(Double.parseDouble(line.replaceAll("[^0-9.]", "")))
                .isCloseTo(FormatOneTest.WAVE_V_MS, within(FormatOneTest.WAVE_V_TOLERANCE_MS));
    }
}
