package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.Text;

/** A true response beside heartbeats and interference. */
class SpikesAndLinesTest {
    private static final AnalysisSettings SETTINGS =
            AnalysisSettings.DEFAULTS.toBuilder().mainsHz(50).build();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void heartbeatsCostOnlyTheSweepsThatTheyTouch(boolean even) {
        Response clean = only(responding(even ? 37.1 : 0, 1));
        EegInMemory beating = responding(even ? 37.1 : 0, 1);
        beating.addHeartbeats(2, 100, new SplittableRandom(2));

        Response response = only(beating);

        // Twice a second, a spike of about 25 ms, the window of 21 ms, and a guard of 5 ms at each side.
        double touched = (double) response.sweeps().spoilt() / response.sweeps().played();
        assertThat(touched).isBetween(0.07, 0.15);
        // Losing an eighth of the sweeps moves the waveform by the root of a seventh of its noise, or 0.4. So few lags
        // measure that roughly.
        double[] change = response.abr().between(2, 15).values();
        Vectors.add(change, -1, clean.abr().between(2, 15).values());
        assertThat(Math.sqrt(Signals.variance(change))).isLessThan(0.7 * clean.noise());
        assertThat(response.noise()).isLessThan(1.5 * clean.noise());
        assertThat(response.p()).isEqualTo(Response.LEAST_P);
        assertThat(five(response).amplitude()).isCloseTo(five(clean).amplitude(), withinPercentage(10));
        Response kept = beating.analyse(
                        SETTINGS.toBuilder().estimator(EstimatorKind.PUBLISHED).build())
                .responses()
                .get(0);
        assertThat(kept.noise()).isGreaterThan(3 * clean.noise());
    }

    /** Dropping sweeps by their own window can itself leave a shape there. It grows clear only in a long, quiet recording. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void manyHeartbeatsLeaveNoResponseBehind(boolean even) {
        var random = new SplittableRandom(3);
        List<PlayedTrial> trials = IntStream.rangeClosed(1, 12)
                .mapToObj(k -> EegInMemory.pulses(
                        k,
                        10,
                        even ? EegInMemory.periodic(10, 37.1) : random.doubles(400, 0, 10),
                        even,
                        Traits.plain("a", 70)))
                .toList();
        for (double microvolts : new double[] {6, 100}) {
            var eeg = new EegInMemory(trials, seconds -> EegInMemory.white(seconds, 1, random));
            eeg.addHeartbeats(4, microvolts, random);

            assertThat(only(eeg).p()).isGreaterThan(0.01);
        }
    }

    @Test
    void whatEverySweepHoldsIsNoSpike() {
        EegInMemory eeg = responding(11.1, 0.2);
        eeg.evoke(trial -> true, ms -> 60 * SyntheticSession.bump(ms, 0, 0.15));

        assertThat(only(eeg).sweeps().spoilt()).isZero();
    }

    /** The last is too weak to show in any one trial. */
    @ParameterizedTest
    @CsvSource({"0, 733.3, 5", "20, 1000, 0.8", "10, 650, 0.8", "40, 1000, 0.11"})
    void aLineIsNamedAndRemovedAndTheResponseStays(double perSecond, double hertz, double microvolts) {
        Response clean = only(responding(perSecond, 1));
        EegInMemory eeg = responding(perSecond, 1);
        eeg.addLine(hertz, microvolts, 1);

        Accumulator.Output analysed = eeg.analyse(SETTINGS);

        assertThat(analysed.interference()).singleElement().satisfies(line -> {
            assertThat(line.hertz()).isCloseTo(hertz, within(0.3));
            assertThat(line.microvolts()).isCloseTo(microvolts, withinPercentage(25));
        });
        assertThat(analysed.warnings())
                .singleElement(InstanceOfAssertFactories.STRING)
                .contains(Text.format("%.0f Hz", hertz));
        Response response = analysed.responses().get(0);
        assertThat(five(response).latencyMs()).isCloseTo(five(clean).latencyMs(), within(0.03));
        assertThat(five(response).amplitude()).isCloseTo(five(clean).amplitude(), withinPercentage(5));
    }

    /** All of the mains' harmonics lock to the first two rates. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 25, 90.9})
    void theResponsesOwnHarmonicsAreNoInterference(double perSecond) {
        Accumulator.Output analysed = responding(perSecond, 0.02).analyse(SETTINGS);

        assertThat(analysed.interference()).isEmpty();
        assertThat(five(analysed.responses().get(0)).latencyMs()).isCloseTo(SyntheticSession.WAVE_V_MS, within(0.1));
    }

    @Test
    void clicksAtTheMainsFrequencyGetNoVerdictBesideHum() {
        EegInMemory eeg = responding(50, 1);
        eeg.addLine(50, 10, 0);

        assertThat(only(eeg).verdict())
                .isInstanceOfSatisfying(
                        Verdict.Inconclusive.class,
                        open -> assertThat(open.reason()).contains("mains"));
    }

    /** @param perSecond 0 for random clicks */
    private static EegInMemory responding(double perSecond, double noiseMicrovolts) {
        var random = new SplittableRandom(1);
        List<PlayedTrial> trials = IntStream.rangeClosed(1, 8)
                .mapToObj(k -> EegInMemory.pulses(
                        k,
                        1.9,
                        perSecond > 0 ? EegInMemory.periodic(1.9, perSecond) : random.doubles(76, 0, 1.9),
                        perSecond > 0,
                        Traits.plain("a", 70)))
                .toList();
        var eeg = new EegInMemory(trials, seconds -> EegInMemory.white(seconds, noiseMicrovolts, random));
        eeg.evoke(trial -> true, SyntheticSession::abr);
        return eeg;
    }

    private static Response only(EegInMemory eeg) {
        return eeg.analyse(SETTINGS).responses().get(0);
    }

    private static Wave five(Response response) {
        return response.verdict().wave(Wave.Name.V).orElseThrow();
    }
}
