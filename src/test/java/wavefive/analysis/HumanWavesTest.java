package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Wave;

/** Human averages (Krumbholz and colleagues; Wang et al. 2021) as the true response in synthetic EEG. */
class HumanWavesTest {

    @TempDir
    Path folder;

    private int sessions;

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void waveVOfAChirpIsAtThePeakWhicheverWayTheElectrodesAre(int sign) throws IOException {
        List<HumanWave> listeners = HumanWave.read("chirp/waveforms.csv", ".*_c6");
        int near = 0;
        int warned = 0;
        for (HumanWave listener : listeners) {
            AbrResult result = analyse(listener, sign, 65, 0.6);
            near += Math.abs(waveVMs(result) - listener.peakMs(4.5, 9)) <= 0.4 ? 1 : 0;
            warned += warnsOfInversion(result) ? 1 : 0;
        }
        assertThat(listeners).hasSize(15);
        assertThat(near).isEqualTo(15);
        assertThat(warned).isEqualTo(sign > 0 ? 0 : 15);
    }

    /** The series' levels are relative, so they are tried both as stated and as a trials table's default of 65 dB. */
    @ParameterizedTest
    @CsvSource({"P3, true, 1", "P6, true, 1", "P3, false, 1", "P6, false, 1", "P3, false, -1", "P6, false, -1"})
    void waveVOfAClickFollowsTheLevel(String listener, boolean levelKnown, int sign) throws IOException {
        List<Double> latencies = new ArrayList<>();
        for (int level = 60; level >= 20; level -= 10) {
            HumanWave human = HumanWave.read("click_levels/averages.csv", listener + "_" + level)
                    .get(0);
            AbrResult result = analyse(human, sign, levelKnown ? level : 65, 0.15);
            // As for chirps: noise may tip a flat top by a few samples, and the next wave is 2 ms away.
            assertThat(waveVMs(result)).as(human.name()).isCloseTo(human.peakMs(5, 10), within(0.4));
            assertThat(warnsOfInversion(result)).as(human.name()).isEqualTo(sign < 0);
            latencies.add(waveVMs(result));
        }
        assertThat(latencies).isSorted();
    }

    private AbrResult analyse(HumanWave human, int sign, double levelDb, double noiseMicrovolts) throws IOException {
        var session = new SyntheticSession(Files.createDirectory(folder.resolve("s" + ++sessions)), sessions);
        session.evoked = ms -> sign * human.at(ms);
        session.evokedMs = HumanWave.LAST_MS;
        session.noiseMicrovolts = noiseMicrovolts;
        for (int trial = 0; trial < 2; trial++) {
            SyntheticSession.Stimulus clicks = session.poisson(5);
            var stream = new PlayedTrial.Stream("a", clicks.input(), 1, false, true, Traits.plain("a", levelDb));
            session.play(clicks, null, List.of(stream));
        }
        return session.analyse();
    }

    private static double waveVMs(AbrResult result) {
        return result.responses()
                .get(0)
                .verdict()
                .wave(Wave.Name.V)
                .orElseThrow()
                .latencyMs();
    }

    private static boolean warnsOfInversion(AbrResult result) {
        return result.warnings().stream().anyMatch(warning -> warning.contains("montage looks inverted"));
    }
}
