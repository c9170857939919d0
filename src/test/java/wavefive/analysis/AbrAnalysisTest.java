package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.analysis.SyntheticSession.WAVE_III_MS;
import static wavefive.analysis.SyntheticSession.WAVE_I_MS;
import static wavefive.analysis.SyntheticSession.WAVE_V_MICROVOLTS;
import static wavefive.analysis.SyntheticSession.WAVE_V_MS;
import static wavefive.analysis.SyntheticSession.bump;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;

class AbrAnalysisTest {
    private SyntheticSession session;

    @BeforeEach
    void begin(@TempDir Path folder) {
        session = new SyntheticSession(folder, 1);
    }

    @ParameterizedTest
    @CsvSource({"10000, 25", "5000, -100", "16384, 100", "25000, 0"})
    void clicksGiveTheTrueLatenciesAndMicrovolts(int rateHz, double ppm) throws IOException {
        session.rateHz = rateHz;
        session.ppm = ppm;
        session.play("click", session.poisson(4), 3);
        session.play("click", session.poisson(3), 3);
        Response response = only(session.analyse(session.record(), unnotched().build()));

        // Half of the 0.1 ms that matters.
        assertThat(latency(response, Wave.Name.I)).isCloseTo(WAVE_I_MS, within(0.05));
        assertThat(latency(response, Wave.Name.III)).isCloseTo(WAVE_III_MS, within(0.05));
        assertThat(latency(response, Wave.Name.V)).isCloseTo(WAVE_V_MS, within(0.05));
        assertThat(height(response)).isCloseTo(WAVE_V_MICROVOLTS, within(0.02));
        assertThat(response.raw().lagMs(0)).isEqualTo(-200);
        assertThat(response.raw().lagMs(response.raw().values().length - 1)).isEqualTo(600);
        assertThat(response.seconds()).isEqualTo(21);
    }

    /** A restless listener, 5 µV of hum, the notches on, and two minutes of clicks. */
    @Test
    void withOrdinaryNoiseAndSettingsWaveVIsWithinATenthOfAMillisecond(@TempDir Path folder) throws IOException {
        var errors = new DoubleSummaryStatistics();
        for (int seed = 0; seed < Integer.getInteger("wavefive.latencyCases", 1); seed++) {
            var ordinary = new SyntheticSession(Files.createDirectory(folder.resolve("case" + seed)), seed);
            double[] noise = SyntheticNoise.raw(125, true, new SplittableRandom(seed));
            ordinary.background = seconds -> noise[(int) (seconds * 1e4)] + 5 * Math.sin(2 * Math.PI * 50 * seconds);
            for (int trial = 0; trial < 12; trial++) {
                ordinary.play("click", ordinary.poisson(10), 1);
            }
            errors.accept(latency(only(ordinary.analyse()), Wave.Name.V) - WAVE_V_MS);
        }

        System.out.println(Text.format(
                "Wave V is off by %.3f to %.3f ms, mean %.3f", errors.getMin(), errors.getMax(), errors.getAverage()));
        assertThat(List.of(errors.getMin(), errors.getMax())).allMatch(error -> Math.abs(error) < 0.1);
    }

    @Test
    void markerRoundingLeavesNoBias() throws IOException {
        session.rateHz = 5000;
        session.evoked = ms -> bump(ms, WAVE_V_MS, 0.45);
        session.play("click", session.poisson(1), 40);
        Response response = only(session.analyse(session.record(), unnotched().build()));
        // Half a sample would be 0.1 ms here; 40 roundings leave a standard error of 0.01 ms.
        assertThat(latency(response, Wave.Name.V)).isCloseTo(WAVE_V_MS, within(0.03));
    }

    @Test
    void withoutDriftCorrectionTheResponseIsWorse() throws IOException {
        session.play("click", session.poisson(30), 2);
        Path recording = session.record();
        AbrResult corrected = session.analyse(recording, unnotched().build());
        AbrResult smeared =
                session.analyse(recording, unnotched().correctDrift(false).build());

        assertThat(corrected.drift().ppm()).isCloseTo(25, within(3.4)); // One sample in 30 s.
        assertThat(likeness(only(corrected))).isGreaterThan(0.99);
        assertThat(likeness(only(smeared))).isLessThan(0.9);
        // 25 ppm is 0.375 ms by the middle of a trial.
        assertThat(latency(only(smeared), Wave.Name.V)).isCloseTo(WAVE_V_MS + 0.375, within(0.1));
        assertThat(smeared.warnings()).anyMatch(warning -> warning.contains("switched off"));
    }

    @Test
    void offsetAndHumAreRemovedAndAFlatChannelIsLeftOut() throws IOException {
        session.secondChannel = microvolts -> 0;
        session.background = seconds -> 1000 + 100 * Math.sin(2 * Math.PI * 50 * seconds);
        session.play("click", session.poisson(5), 2);
        AbrResult result =
                session.analyse(session.record(), session.settings().mainsHz(50).build());

        assertThat(latency(only(result), Wave.Name.V)).isCloseTo(WAVE_V_MS, within(0.06));
        assertThat(height(only(result))).isCloseTo(WAVE_V_MICROVOLTS, within(0.05));
        assertThat(result.channels()).containsExactly("EP1");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("EP2 was flat"));
    }

    @Test
    void halfWaveResponsesArePooledAndCompared() throws IOException {
        for (String condition : List.of("jazz", "rock", "speech")) {
            session.play(condition, session.noise(2), 1);
            session.play(condition, session.noise(2), 1);
        }
        AnalysisSettings settings = unnotched()
                .regressors(List.of(RegressorKind.HWR))
                .pools(Map.of("music", List.of("jazz", "rock")))
                .comparisons(List.of(new AnalysisSettings.Pair("music", "speech")))
                .build();
        Path recording = session.record();
        AbrResult result = session.analyse(recording, settings);

        assertThat(result.responses())
                .extracting(Response::condition)
                .containsExactly("jazz", "rock", "speech", "music");
        List<double[]> raw = result.responses().stream()
                .map(response -> response.raw().values())
                .toList();
        double[] mean = new double[raw.get(0).length];
        Arrays.setAll(mean, i -> (raw.get(0)[i] + raw.get(1)[i]) / 2);
        assertThat(raw.get(3)).containsExactly(mean, within(1e-12));
        Response music = result.responses().get(3);
        assertThat(music.trials()).isEqualTo(4);
        assertThat(latency(music, Wave.Name.V)).isCloseTo(WAVE_V_MS, within(0.1));
        assertThat(result.comparisons().get(0).r()).isGreaterThan(0.9);
        assertThat(result.comparisons().get(0).splitHalfR()).isGreaterThan(0.9);
        assertThat(session.analyse(recording, settings).responses().get(3).raw().values())
                .isEqualTo(raw.get(3));
    }

    @Test
    void periodicClicksAreAveraged() throws IOException {
        session.noiseMicrovolts = 1;
        session.play("click", session.periodic(10, 227), 2);
        Response response = only(session.analyse(session.record(), unnotched().build()));

        assertThat(latency(response, Wave.Name.V)).isCloseTo(WAVE_V_MS, within(0.1));
        // White noise over the root of 880 sweeps, of which the display passes about 0.27 of the power.
        assertThat(response.noise()).isCloseTo(Math.sqrt(0.27 / 880), within(0.004));
    }

    @Test
    void snrFollowsThePublishedFormula() throws IOException {
        session.noiseMicrovolts = 2;
        for (int trial = 0; trial < 8; trial++) {
            session.play("click", session.poisson(3), 1);
        }
        Response response = only(session.analyse(session.record(), unnotched().build()));
        double signal = Signals.variance(truth(response.raw().between(0, 15)));
        // 960 clicks; dividing by the power of 8 trials adds 8/7; a first-order 1500 Hz low-pass passes 0.34.
        double noise = 4.0 / 960 * 8 / 7 * 0.34;
        assertThat(response.snrDb()).isCloseTo(10 * Math.log10(signal / noise), within(1.5));
    }

    @Test
    void aHugeStimulusArtefactIsNoResponse() throws IOException {
        session.noiseMicrovolts = 0.5;
        session.evoked = ms -> 30 * bump(ms, -1, 0.1);
        session.play("poisson", session.poisson(10), 4);
        session.play("periodic", session.periodic(10, 227), 2);
        assertThat(session.analyse().responses())
                .allSatisfy(response -> assertThat(response.p()).isGreaterThan(0.01));
    }

    @Test
    void humLockedToPeriodicClicksIsNoResponse() throws IOException {
        session.noiseMicrovolts = 1;
        session.evoked = ms -> 0;
        session.background = seconds -> Math.sin(2 * Math.PI * 120 * seconds);
        session.play("click", session.periodic(12, 250), 1);
        assertThat(only(session.analyse()).p()).isGreaterThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({"0.3, absent", "10, inconclusive"})
    void absenceNeedsLowNoise(double noiseMicrovolts, String verdict) throws IOException {
        session.noiseMicrovolts = noiseMicrovolts;
        session.evoked = ms -> 0;
        session.play("click", session.poisson(6), 1);
        session.play("click", session.poisson(6), 1);
        assertThat(only(session.analyse()).verdict().id()).isEqualTo(verdict);
    }

    @Test
    void twoSecondsAreTooFewToTest() throws IOException {
        session.play("click", session.poisson(2), 1);
        assertThat(only(session.analyse()).verdict()).isInstanceOf(Verdict.Inconclusive.class);
    }

    @Test
    void wrongCodesAndChannelsAreExplained() throws IOException {
        session.play("click", session.poisson(1), 2);
        Path recording = session.record();
        assertThatThrownBy(() -> session.analyse(
                        recording, session.settings().onsetCode(7).build()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("0 onset markers (code 7)");
        assertThatThrownBy(() -> session.analyse(
                        recording, session.settings().channels(List.of("Cz")).build()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("\"Cz\"", "EP1, EP2");
    }

    private AnalysisSettings.Builder unnotched() {
        return session.settings().mainsHarmonics(List.of());
    }

    private static Response only(AbrResult result) {
        assertThat(result.responses()).hasSize(1);
        return result.responses().get(0);
    }

    private static double latency(Response response, Wave.Name name) {
        return response.verdict().wave(name).orElseThrow().latencyMs();
    }

    /** Of wave V above the level just after it. */
    private static double height(Response response) {
        Waveform raw = response.raw();
        return raw.values()[raw.indexAt(WAVE_V_MS)]
                - Signals.mean(raw.between(8.5, 9.5).values());
    }

    private static double likeness(Response response) {
        Waveform early = response.raw().between(0, 10);
        return Signals.correlation(early.values(), truth(early));
    }

    private static double[] truth(Waveform lags) {
        double[] truth = new double[lags.values().length];
        Arrays.setAll(truth, i -> SyntheticSession.abr(lags.lagMs(i)));
        return truth;
    }
}
