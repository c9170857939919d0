package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.further.Correlation;
import wavefive.analysis.further.Envelopes;
import wavefive.analysis.further.Further;
import wavefive.analysis.further.FurtherAnalyses;
import wavefive.analysis.further.Prediction;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.section.Section;
import wavefive.regressor.RegressorKind;

class ComparingTest {
    private static final Prediction PREDICTION = new Prediction(List.of(), 0.2);
    private static final double CLICKS_PER_SAMPLE = 0.004;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(EstimatorKind.class)
    void accuracyAndCoherenceFollowFromTheShareOfSignal(EstimatorKind estimator) throws IOException {
        SyntheticSession session = clicks(0.2, 8, 4);
        List<Section> sections = run(session, session.settings().estimator(estimator), PREDICTION);

        double signal = CLICKS_PER_SAMPLE
                * IntStream.range(0, 110)
                        .mapToDouble(i -> Math.pow(SyntheticSession.abr(i / 10.0), 2))
                        .sum();
        // The resampler takes a few percent off white noise, and the kernel has noise of its own.
        assertThat(cell(sections, "prediction", "r", "0-15 ms"))
                .isCloseTo(Math.sqrt(signal / (signal + 0.04)), within(0.02));
        double coherence = IntStream.rangeClosed(18, 27)
                .mapToDouble(bin -> CLICKS_PER_SAMPLE * gainSquared(5 * bin))
                .map(power -> Math.sqrt(power / (power + 0.04)))
                .average()
                .orElseThrow();
        assertThat(cell(sections, "coherence", "coherence", "85-135 Hz")).isCloseTo(coherence, within(0.03));
        // The median of a Rayleigh distribution, for 160 slices.
        assertThat(cell(sections, "coherence", "floor", "85-135 Hz"))
                .isCloseTo(Math.sqrt(Math.log(2) / 160), within(0.012));
    }

    @ParameterizedTest
    @EnumSource(EstimatorKind.class)
    void noiseIsNotPredicted(EstimatorKind estimator) throws IOException {
        SyntheticSession session = clicks(1, 4, 3);
        session.evoked = ms -> 0;
        List<Section> sections = run(session, session.settings().estimator(estimator), PREDICTION);

        // Four standard errors. In sample, the 800 or so free values of the kernel would give 0.08.
        assertThat(cell(sections, "prediction", "r", "0-200 ms")).isCloseTo(0, within(4 / Math.sqrt(120_000)));
    }

    @Test
    void onlyTheLongKernelHasALateWaveAndTheHighPassRemovesIt() throws IOException {
        SyntheticSession session = clicks(0.001, 4, 4);
        session.evokedMs = 130;
        session.evoked = ms -> SyntheticSession.abr(ms) + 0.2 * (ms - 80) / 8 * SyntheticSession.bump(ms, 80, 8);
        List<Section> sections = run(session, session.settings(), PREDICTION);

        // The squares of the early waves sum to 2.41, and those of the late one to 2.84.
        assertThat(cell(sections, "prediction", "r", "0-15 ms")).isCloseTo(Math.sqrt(2.41 / 5.25), within(0.04));
        assertThat(cell(sections, "prediction", "r", "0-15 ms above 40 Hz")).isBetween(0.8, 0.92);
        assertThat(cell(sections, "prediction", "r", "0-200 ms")).isGreaterThan(0.98);
    }

    @Test
    void aRepeatedSoundDoesNotRaiseTheFloor() throws IOException {
        SyntheticSession session = clicks(0.01, 0, 0);
        session.play("click", session.poisson(8), 2);
        List<Section> sections = run(session, session.settings(), PREDICTION);

        assertThat(cell(sections, "coherence", "coherence", "25-85 Hz")).isGreaterThan(0.95);
        assertThat(cell(sections, "coherence", "floor", "25-85 Hz")).isLessThan(0.2);
    }

    @Test
    void aPoolIsPredictedFromItsOtherMembers() throws IOException {
        SyntheticSession session = clicks(0.001, 1, 3);
        session.play("other", session.poisson(4), 1);
        List<Section> sections =
                run(session, session.settings().pools(Map.of("both", List.of("click", "other"))), PREDICTION);

        assertThat(cell(sections, "prediction", "trials", "both")).isEqualTo(2);
        assertThat(cell(sections, "prediction", "r", "0-15 ms above 40 Hz")).isGreaterThan(0.98);
    }

    @Test
    void steadyNoiseHasItsKnownEnvelope() throws IOException {
        var session = new SyntheticSession(folder, 3);
        session.play("noise", session.noise(4), 1);
        List<Section> sections =
                run(session, session.settings().regressors(List.of(RegressorKind.HWR)), new Envelopes(List.of(), 40));

        // The mean of half-wave rectified Gaussian noise.
        assertThat(cell(sections, "envelopes", "mean", "noise")).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(0.015));
        assertThat(cell(sections, "envelopes", "share_near_silence", "noise")).isLessThan(0.005);
    }

    @Test
    void oneThatLacksDataSaysSoAndTheNextStillRuns() throws IOException {
        SyntheticSession session = clicks(0.1, 2, 2);
        List<Section> sections = run(
                session,
                session.settings(),
                new Correlation(),
                new Prediction(List.of("clack"), 0.2),
                new Prediction(List.of(), 0),
                new Envelopes(List.of(), 40),
                PREDICTION);

        assertThat(sections.get(0).method()).contains("No two conditions were compared");
        assertThat(sections.get(1).method()).contains("\"clack\"", "click");
        assertThat(sections.get(2).method()).contains("a fault in WaveFive");
        assertThat(sections.get(3).method()).contains("no envelope");
        assertThat(sections).extracting(Section::isEmpty).containsExactly(true, true, true, true, false, false);
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 1000, 10_000})
    void anyChannelIsReadOnThePlayersClockWithNoDelay(int rateHz) throws IOException {
        var session = new SyntheticSession(folder, 1);
        session.ppm = 100;
        session.noiseMicrovolts = 0.0001;
        session.evokedMs = 200;
        session.evoked = ms -> SyntheticSession.bump(ms, 100, 15);
        session.secondChannel = microvolts -> 50 - 2 * microvolts;
        session.play("click", session.clicks(12, new int[] {110_000}, false), 2);

        float[][] rows = session.study(
                session.settings().build(),
                analysisData -> analysisData.eeg(
                        analysisData.trials().get(0), List.of("ep2", "EP1"), rateHz, 2 * rateHz, 14 * rateHz));

        // The steepest slope is 0.04 a millisecond, and the drift over 11 s is 1.1 ms.
        for (int i = 0; i < rows[0].length; i += 1 + rateHz / 1000) {
            double expected = SyntheticSession.bump(1000.0 * i / rateHz - 13_000, 100, 15);
            assertThat((double) rows[1][i]).isCloseTo(expected, within(0.005));
            assertThat((double) rows[0][i]).isCloseTo(-2 * expected, within(0.01));
        }
    }

    private SyntheticSession clicks(double noiseMicrovolts, int trials, int seconds) throws IOException {
        var session = new SyntheticSession(folder, 7);
        session.noiseMicrovolts = noiseMicrovolts;
        for (int i = 0; i < trials; i++) {
            session.play("click", session.poisson(seconds), 1);
        }
        return session;
    }

    private static List<Section> run(SyntheticSession session, AnalysisSettings.Builder settings, Further... analyses) {
        return session.study(
                settings.mainsHarmonics(List.of()).build(),
                analysisData -> FurtherAnalyses.run(List.of(analyses), analysisData));
    }

    private static double gainSquared(double hertz) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < 110; i++) {
            real += SyntheticSession.abr(i / 10.0) * Math.cos(2 * Math.PI * hertz * i / 1e4);
            imaginary += SyntheticSession.abr(i / 10.0) * Math.sin(2 * Math.PI * hertz * i / 1e4);
        }
        return real * real + imaginary * imaginary;
    }

    /** From the first row that has the label. */
    private static double cell(List<Section> sections, String name, String column, String label) {
        var table = sections.stream()
                .flatMap(section -> section.tables().stream())
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(sections.toString()));
        var row = table.rows().stream()
                .filter(one -> one.contains(label))
                .findFirst()
                .orElseThrow();
        return ((Number) row.get(table.columns().indexOf(column))).doubleValue();
    }
}
