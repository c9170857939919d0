package wavefive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;

/** If this fails, mend the program and not the files. */
class FormatTwoTest {
    @Test
    void theSessionGivesItsWaveVAndItsThreshold(@TempDir Path out) {
        Cli.succeeds("analyze", "src/test/resources/format-2/session", "--out", out);

        JsonNode summary = Cli.summary(out);
        assertThat(summary.at("/trials/used").asInt()).isEqualTo(6);
        // The listener's true wave V for these clicks, within one sample of the recording at 5 kHz.
        assertThat(Cli.response(out, "click", "pulses").at("/waves/V/latencyMs").asDouble())
                .isCloseTo(6.16, within(0.2));
        // The first step of 5 dB above the listener's threshold of 5.5 dB SPL.
        assertThat(summary.at("/thresholds/0/thresholdDb").asDouble()).isEqualTo(10);
    }
}
