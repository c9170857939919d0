package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.result.Wave;

class ClockRatesTest {
    @ParameterizedTest
    @CsvSource({
        "5000, -100",
        "5000, 100",
        "10000, -100",
        "10000, 100",
        "16384, -100",
        "16384, 100",
        "25000, -100",
        "25000, 100"
    })
    void waveVKeepsItsLatencyAtAnyRateAndDrift(int rateHz, double ppm, @TempDir Path folder) throws IOException {
        var session = new SyntheticSession(folder, 1);
        session.rateHz = rateHz;
        session.ppm = ppm;
        for (int i = 0; i < 4; i++) {
            session.play("clicks", session.poisson(5), 1);
        }
        assertThat(session.analyse()
                        .responses()
                        .get(0)
                        .verdict()
                        .wave(Wave.Name.V)
                        .orElseThrow()
                        .latencyMs())
                .isCloseTo(SyntheticSession.WAVE_V_MS, within(0.1));
    }
}
