package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;
import wavefive.ui.Terminal;

class FurtherTest {
    @Test
    void theParadigmsAnalysesFollowTheAbrAndTheCommandLineReplacesThem(@TempDir Path folder) throws IOException {
        Path paradigm = Files.writeString(
                folder.resolve("p.json"),
                Files.readString(Path.of("paradigms/click-level-series.json"))
                        .replaceFirst("\\{", "{\"analysis\": {\"further\": [\"envelopes\", \"snr\"]},"));
        Path out = folder.resolve("session");

        String said = transcript(
                "run",
                paradigm,
                "--subject",
                "01",
                "--out",
                out,
                "--seed",
                1,
                "--rig",
                "virtual-deaf",
                "--set",
                "levelsDb=[40, 70]",
                "--set",
                "trialsPerLevel=2",
                "--set",
                "trialSeconds=1.5");

        assertThat(said).containsSubsequence("Verdict", "Report (simulated data)", "no envelope", "are now in");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("SNR by frequency")
                .doesNotContain("Still being");
        assertThat(out.resolve("further/time-to-0-db.csv")).content().contains("click 40 dB,pulses,,no response found");

        Cli.succeeds(
                "analyze",
                out,
                "--compare",
                "click 40 dB,click 70 dB",
                "--further",
                "Correlation",
                "--further",
                "{\"prediction\": {\"sliceSeconds\": 0.1}}");

        assertThat(out.resolve("further/correlation.csv")).content().contains("click 40 dB,click 70 dB,pulses");
        assertThat(out.resolve("further/coherence-curves.csv"))
                .content()
                .contains("pulses,10,")
                .doesNotContain("pulses,5,");
        assertThat(out.resolve("further/time-to-0-db.csv")).doesNotExist();
        assertThat(Cli.refusal("analyze", out, "--further", "predicton")).contains("--further", "prediction");
        assertThat(Cli.refusal("analyze", out, "--further", "{\"prediction\": {\"sliceSeconds\": 0}}"))
                .contains("from 0.05 to 5");
    }

    @Test
    void checkSaysWhichAnalysesNeedACap(@TempDir Path folder) throws IOException {
        Path paradigm = Files.writeString(
                folder.resolve("p.json"),
                Files.readString(Path.of("paradigms/click-screening.json"))
                        .replaceFirst("\\{", "{\"analysis\": {\"further\": [\"cortex\"]},"));

        assertThat(transcript("check", paradigm, "--rig", "virtual", "--set", "trials=1"))
                .contains("record a cap");
        assertThat(transcript("check", paradigm, "--rig", "virtual-32", "--set", "trials=1"))
                .doesNotContain("record a cap");
    }

    /** Both streams of the terminal, in the order of writing. */
    private static String transcript(Object... args) {
        var text = new StringWriter();
        var writer = new PrintWriter(text);
        var terminal = new Terminal(new BufferedReader(new StringReader("")), writer, writer, false);
        assertThat(Main.run(terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new)))
                .isZero();
        return text.toString();
    }
}
