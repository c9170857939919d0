package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Wave;
import wavefive.stimulus.Facet;

class SeriesNamingTest {
    /** A conductive loss delays every level by 2.5 ms. At one level, a larger peak stands where wave V usually is. */
    @Test
    void theNeighboursInASeriesNameWaveV() {
        assertThat(waveVAt70(List.of(70.0))).isCloseTo(6.8, within(0.1));
        assertThat(waveVAt70(List.of(90.0, 80.0, 70.0, 60.0))).isCloseTo(lateMs(70), within(0.1));
    }

    private static double lateMs(double levelDb) {
        return 8.5 + (90 - levelDb) / 30;
    }

    private static double waveVAt70(List<Double> levels) {
        var random = new SplittableRandom(1);
        List<PlayedTrial> trials = new ArrayList<>();
        for (double levelDb : levels) {
            var traits = new Traits(Facet.WHOLE.withStimulus("click").withSeriesDb(levelDb), levelDb, "dB peSPL");
            trials.add(EegInMemory.pulses(trials.size() + 1, 6, EegInMemory.periodic(6, 37.1), true, traits));
        }
        var eeg = new EegInMemory(trials, seconds -> EegInMemory.white(seconds, 0.3, random));
        for (double levelDb : levels) {
            eeg.evoke(
                    trial -> trial.streams().get(0).traits().levelDb() == levelDb,
                    ms -> 0.3 * SyntheticSession.bump(ms, lateMs(levelDb), 0.4)
                            + (levelDb == 70 ? 0.35 * SyntheticSession.bump(ms, 6.8, 0.4) : 0));
        }
        return eeg.analyse(AnalysisSettings.DEFAULTS)
                .responses()
                .get(levels.indexOf(70.0))
                .verdict()
                .wave(Wave.Name.V)
                .orElseThrow()
                .latencyMs();
    }
}
