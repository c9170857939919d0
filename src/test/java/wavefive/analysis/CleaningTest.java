package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static wavefive.analysis.SyntheticSession.WAVE_V_MICROVOLTS;
import static wavefive.analysis.SyntheticSession.WAVE_V_MS;
import static wavefive.analysis.SyntheticSession.bump;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.SyntheticSession.Stimulus;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.dsp.Signals;
import wavefive.regressor.RegressorKind;
import wavefive.stimulus.Facet;

/** The optional cleaning steps, and the warnings about the signal. */
class CleaningTest {
    private SyntheticSession session;

    @BeforeEach
    void begin(@TempDir Path folder) {
        session = new SyntheticSession(folder, 1);
    }

    @Test
    void aSecondIsZeroedAroundAnExcursionAndTheRestRaised() {
        double[] eeg = new double[Epoch.samplesFor(4)];
        eeg[Epoch.LEAD] = 99;
        eeg[Epoch.LEAD + 20_000] = -101;
        Epoch rest = new Epoch(eeg).withoutExcursions().orElseThrow();
        assertThat(rest.zeroed().cardinality()).isEqualTo(10_000);
        assertThat(rest.zeroed().nextSetBit(0)).isEqualTo(Epoch.LEAD + 15_000);
        assertThat(rest.microvolts()[Epoch.LEAD + 20_000]).isZero();
        assertThat(rest.microvolts()[Epoch.LEAD]).isCloseTo(99 * 4 / 3.0, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"WEIGHTED, false", "PUBLISHED, false", "WEIGHTED, true", "PUBLISHED, true"})
    void zeroingKeepsTheHeight(EstimatorKind estimator, boolean periodic) throws IOException {
        session.noiseMicrovolts = 0.3;
        session.background = seconds -> 300 * bump(seconds % 4, 2.5, 0.0005);
        for (int trial = 0; trial < 8; trial++) {
            session.play("click", periodic ? session.periodic(6, 227) : session.poisson(6), 1);
        }
        AnalysisSettings settings = session.settings()
                .mainsHarmonics(List.of())
                .estimator(estimator)
                .zeroExcursions(true)
                .build();
        Response response =
                session.analyse(session.record(), settings).responses().get(0);
        // A quarter of the EEG is gone.
        assertThat(EstimatorContest.height(response.raw(), WAVE_V_MS, 1.5))
                .isCloseTo(WAVE_V_MICROVOLTS, withinPercentage(5));
        assertThat(response.noise()).isLessThan(0.02);
        assertThat(response.verdict().id()).isEqualTo("present");
    }

    @Test
    void aTrialThatIsAllZeroedIsNamed() throws IOException {
        session.background = seconds -> seconds < 2.2 ? 200 * Math.sin(40 * seconds) : 0;
        session.play("click", session.poisson(1), 4);
        AbrResult result = session.analyse(
                session.record(), session.settings().zeroExcursions(true).build());
        assertThat(result.trials().excluded()).singleElement().satisfies(exclusion -> {
            assertThat(exclusion.trial()).isEqualTo(1);
            assertThat(exclusion.reason()).contains("zeroed");
        });
    }

    @Test
    void theLeakOfASoundIsSubtractedAndItsResponseKept() throws IOException {
        for (int trial = 0; trial < 4; trial++) {
            session.play("noise", session.noise(3), 1);
        }
        AnalysisSettings plain =
                session.settings().regressors(List.of(RegressorKind.HWR)).build();
        Response clean = session.analyse(session.record(), plain).responses().get(0);
        // About three times the response. The rounding of the markers leaves a share of any leak behind.
        session.leakMicrovoltsPerUnit = 30;
        Path recording = session.record();
        Response spoilt = session.analyse(recording, plain).responses().get(0);
        Response mended = session.analyse(
                        recording, plain.toBuilder().subtractArtefact(true).build())
                .responses()
                .get(0);

        assertThat(error(mended, clean)).isLessThan(error(spoilt, clean) / 10);
        assertThat(EstimatorContest.height(mended.raw(), WAVE_V_MS, 1.5))
                .isCloseTo(EstimatorContest.height(clean.raw(), WAVE_V_MS, 1.5), withinPercentage(5));
    }

    @Test
    void clicksAreLeftAsTheyAreWithAWarning() throws IOException {
        session.play("click", session.poisson(1), 2);
        assertThat(session.analyse(
                                session.record(),
                                session.settings().subtractArtefact(true).build())
                        .warnings())
                .singleElement()
                .asString()
                .contains("No stimulus artefact was subtracted");
    }

    @ParameterizedTest
    @CsvSource({"5000, 0.01, 0", "10000, 5, 0", "10000, 0.01, 200"})
    void cleanDataGiveNoWarning(int rateHz, double noiseMicrovolts, int periodSamples) throws IOException {
        session.rateHz = rateHz;
        session.noiseMicrovolts = noiseMicrovolts;
        session.background = seconds -> 5000 + 20 * Math.sin(2 * Math.PI * 60 * seconds);
        // Fifty clicks a second give a line at the other mains frequency.
        session.play("click", periodSamples > 0 ? session.periodic(3, periodSamples) : session.poisson(3), 2);
        assertThat(session.analyse().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"50, 60", "60, 50"})
    void theWrongMainsIsNamedWithTheRightOption(int trueHz, int givenHz) throws IOException {
        session.noiseMicrovolts = 5;
        session.background = seconds -> 3 * Math.sin(2 * Math.PI * (trueHz + 0.1) * seconds);
        session.play("click", session.poisson(3), 2);
        assertThat(session.analyse(
                                session.record(),
                                session.settings().mainsHz(givenHz).build())
                        .warnings())
                .singleElement()
                .asString()
                .contains("--mains " + trueHz);
    }

    @Test
    void aRailingChannelIsNamedAndLeftOut() throws IOException {
        session.secondChannel = microvolts -> Math.min(3000, 3000 + microvolts);
        session.play("click", session.poisson(2), 2);
        AbrResult result = session.analyse();
        assertThat(result.warnings()).singleElement().asString().contains("EP2 was flat or railing in 2 trials");
        assertThat(result.channels()).containsExactly("EP1");
    }

    @Test
    void aLowRateIsNamed() throws IOException {
        session.rateHz = 2048;
        session.play("click", session.poisson(2), 2);
        assertThat(session.analyse().warnings()).anyMatch(warning -> warning.contains("2048 Hz, too slowly"));
    }

    @Test
    void aStimulusArtefactIsNamed() throws IOException {
        session.noiseMicrovolts = 1;
        session.evoked = ms -> SyntheticSession.abr(ms) + 2 * bump(ms, -1, 0.1);
        session.play("click", session.poisson(3), 1);
        session.play("click", session.poisson(3), 1);
        assertThat(session.analyse().warnings())
                .singleElement()
                .asString()
                .contains("stimulus artefact shows in \"click\"");
    }

    @Test
    void theTestReachesTheLateWaveOfASoftLowBand() throws IOException {
        session.noiseMicrovolts = 1;
        session.evokedMs = 21;
        session.evoked = ms -> 0.5 * bump(ms, 17.5, 0.6);
        for (int trial = 0; trial < 4; trial++) {
            Stimulus bursts = session.poisson(4);
            session.play(bursts, null, List.of(band(bursts, 500, 30)));
        }
        assertThat(session.analyse(
                                session.record(),
                                session.settings().mainsHarmonics(List.of()).build())
                        .responses()
                        .get(0)
                        .p())
                .isLessThanOrEqualTo(0.01);
    }

    private static PlayedTrial.Stream band(Stimulus pulses, int hertz, double levelDb) {
        Facet facet = Facet.WHOLE.withStimulus("bursts").withBand(hertz);
        return new PlayedTrial.Stream(
                facet.condition(), pulses.input(), 1, false, true, new Traits(facet, levelDb, "dB SPL"));
    }

    /** The power of the difference of two displayed responses. */
    private static double error(Response response, Response truth) {
        double[] values = response.abr().between(-10, 15).values();
        double[] expected = truth.abr().between(-10, 15).values();
        Arrays.setAll(values, i -> values[i] - expected[i]);
        return Signals.variance(values);
    }
}
