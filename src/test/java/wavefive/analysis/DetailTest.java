package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.analysis.SyntheticSession.bump;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.regressor.RegressorKind;

class DetailTest {
    @TempDir
    Path folder;

    @Test
    void halvesAreIndependentAndTheSnrGainsThreeDecibelsADoubling() throws IOException {
        var session = new SyntheticSession(folder, 1);
        session.noiseMicrovolts = 0.5;
        // New trains would also fill each other's spectral gaps, and so gain more at first.
        session.play("click", session.poisson(3), 10);
        Response response = session.analyse().responses().get(0);

        List<Detail.SnrPoint> growth = response.detail().growth();
        assertThat(growth).extracting(point -> Math.round(60 * point.minutes())).containsExactly(3L, 6L, 12L, 24L, 30L);
        assertThat(growth.get(4).snrDb()).isEqualTo(response.snrDb());
        assertThat(Objects.requireNonNull(growth.get(3).snrDb())
                        - Objects.requireNonNull(growth.get(1).snrDb()))
                .isCloseTo(6, within(1.5));
        assertThat(halvesR(response, -190, -20)).isCloseTo(0, within(0.2));
        assertThat(halvesR(response, 0, 10)).isGreaterThan(0.9);
    }

    @Test
    void confidenceIntervalsCoverTheTrueLatenciesInColouredEeg() throws IOException {
        var session = new SyntheticSession(folder, 5);
        double[] muscle = IirFilter.lowPass(1, 300, 10_000)
                .apply(new Random(5).doubles(2_700_000, -3, 3).toArray());
        session.background = seconds -> muscle[(int) (seconds * 10_000)];
        session.noiseMicrovolts = 0.3;
        for (int condition = 0; condition < 50; condition++) {
            session.play("c" + condition, session.poisson(5), 1);
        }
        Map<Wave.Name, Double> trueMs = Map.of(
                Wave.Name.I,
                SyntheticSession.WAVE_I_MS,
                Wave.Name.III,
                SyntheticSession.WAVE_III_MS,
                Wave.Name.V,
                SyntheticSession.WAVE_V_MS);
        List<Wave> waves = session.analyse().responses().stream()
                .flatMap(response -> response.verdict().waves().stream())
                .toList();
        long covered = waves.stream()
                .filter(wave ->
                        Math.abs(wave.latencyMs() - Objects.requireNonNull(trueMs.get(wave.name()))) <= wave.marginMs())
                .count();

        assertThat(waves.size()).isGreaterThan(75);
        // Three standard errors below 95 %, and not by being wide.
        assertThat((double) covered / waves.size()).isGreaterThan(0.88);
        assertThat(waves.stream().filter(Wave::isDoubtful).count()).isLessThan(waves.size() / 2);
    }

    @Test
    void laterViewsShowTheirWaves() throws IOException {
        var session = new SyntheticSession(folder, 2);
        session.evoked = ms -> bump(ms, 30, 3) - bump(ms, 100, 15);
        session.evokedMs = 160;
        for (int trial = 0; trial < 2; trial++) {
            session.play("click", session.poisson(5), 1);
        }
        Detail detail = session.analyse().responses().get(0).detail();

        // A causal first-order low-pass delays by up to its time constant: 0.8 and 8 ms.
        assertThat(extremeMs(Objects.requireNonNull(detail.middle()).whole(), 1))
                .isBetween(30.0, 31.2);
        assertThat(extremeMs(Objects.requireNonNull(detail.late()).whole(), -1)).isBetween(102.0, 108.0);
    }

    @ParameterizedTest
    @CsvSource({"1", "-1"})
    void anInvertedMontageIsNamedAndKeepsItsIntervals(int sign) throws IOException {
        var session = new SyntheticSession(folder, 3);
        session.evoked = ms -> sign * SyntheticSession.abr(ms);
        session.noiseMicrovolts = 0.3;
        session.play("click", session.periodic(5, 271), 2);
        AbrResult result = session.analyse();
        Response response = result.responses().get(0);

        assertThat(result.warnings().stream().anyMatch(warning -> warning.contains("inverted")))
                .isEqualTo(sign < 0);
        assertThat(response.verdict().intervals())
                .hasSize(3)
                .filteredOn(interval -> interval.from() == Wave.Name.I && interval.to() == Wave.Name.V)
                .singleElement()
                .satisfies(interval -> assertThat(interval.ms())
                        .isCloseTo(
                                SyntheticSession.WAVE_V_MS - SyntheticSession.WAVE_I_MS, within(interval.marginMs())));
        assertThat(response.detail().late()).as("late view of periodic clicks").isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "ANM, 16, 1, 0.01, inconclusive",
        "ANM, 8, 8, 0.01, inconclusive",
        "ANM, 16, 4, 2, inconclusive",
        "HWR, 16, 4, 0.01, inconclusive",
        "ANM, 16, 4, 0.01, absent"
    })
    void absentNeedsEnoughDistinctSoundAndLittleResidualNoise(
            RegressorKind kind, int seconds, int times, double microvolts, String verdict) throws IOException {
        var session = new SyntheticSession(folder, 5);
        session.evoked = ms -> 0;
        session.noiseMicrovolts = microvolts;
        session.play("noise", session.noise(seconds), times);
        AbrResult result = session.analyse(
                session.record(), session.settings().regressors(List.of(kind)).build());

        assertThat(result.responses().get(0).p()).isGreaterThan(0.05);
        assertThat(result.responses().get(0).verdict().id()).isEqualTo(verdict);
    }

    private static double halvesR(Response response, double fromMs, double toMs) {
        List<Waveform> halves = response.detail().halves();
        return Signals.correlation(
                halves.get(0).between(fromMs, toMs).values(),
                halves.get(1).between(fromMs, toMs).values());
    }

    private static double extremeMs(Waveform waveform, int sign) {
        return waveform.lagMs(IntStream.range(0, waveform.values().length)
                .boxed()
                .max(Comparator.comparingDouble(i -> sign * waveform.values()[i]))
                .orElseThrow());
    }
}
