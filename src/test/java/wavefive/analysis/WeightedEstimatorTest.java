package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static wavefive.analysis.EstimatorContest.evoked;
import static wavefive.analysis.EstimatorContest.height;
import static wavefive.analysis.SyntheticSession.WAVE_V_MS;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.result.Waveform;
import wavefive.regressor.Regressor;

class WeightedEstimatorTest {
    private static final int SECONDS = 12;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void restlessNoiseFallsAndEveryWaveKeepsItsHeight() {
        EstimatorContest contest = clicks(true);
        assertThat(contest.gainDb(-180, 580)).isGreaterThan(2.5);
        Waveform passed = contest.passed(EstimatorKind.WEIGHTED);
        assertHeight(passed, WAVE_V_MS, 1.5);
        assertHeight(passed, 30, 14);
        assertHeight(passed, 180, 80);
    }

    @Test
    void steadyNoiseCostsNextToNothing() {
        EstimatorContest contest = clicks(false);
        assertThat(contest.gainDb(-180, 580)).isGreaterThan(-0.3);
        assertHeight(contest.passed(EstimatorKind.WEIGHTED), WAVE_V_MS, 1.5);
    }

    @Test
    void periodicClicksGainAlike() {
        var contest = new EstimatorContest(SECONDS, true, true, SyntheticSession::abr);
        float[] row = new float[SECONDS * Regressor.RATE_HZ];
        // Slow clicks, since the noise of the average repeats with them and must be long enough to measure.
        for (int t = 0; t < row.length; t += 1370) {
            row[t] = 1;
        }
        for (int trial = 0; trial < 20; trial++) {
            contest.add(new Regressor(new float[][] {row}, 0), SyntheticNoise.cleaned(SECONDS, true, random));
        }
        assertThat(contest.gainDb(-180, 580)).isGreaterThan(2);
        assertHeight(contest.passed(EstimatorKind.WEIGHTED), WAVE_V_MS, 1.5);
    }

    @Test
    void oneRepeatedTrainIsNoNoisierThanItNeedBe() {
        var contest = new EstimatorContest(SECONDS, true, false, EstimatorContest::evoked);
        Regressor train = EstimatorContest.clicks(SECONDS, random);
        for (int trial = 0; trial < 6; trial++) {
            contest.add(train, SyntheticNoise.cleaned(SECONDS, false, random));
        }
        // Dividing by one train's power, whose bins are exponential and floored at 2 % of the mean, costs over 5 dB.
        assertThat(contest.gainDb(-180, 580)).isGreaterThan(4);
        Waveform passed = contest.passed(EstimatorKind.WEIGHTED);
        assertHeight(passed, WAVE_V_MS, 1.5);
        assertHeight(passed, 30, 14);
        assertHeight(passed, 180, 80);
    }

    private EstimatorContest clicks(boolean restless) {
        var contest = new EstimatorContest(SECONDS, true, false, EstimatorContest::evoked);
        for (int trial = 0; trial < 20; trial++) {
            contest.add(EstimatorContest.clicks(SECONDS, random), SyntheticNoise.cleaned(SECONDS, restless, random));
        }
        return contest;
    }

    private static void assertHeight(Waveform passed, double peakMs, double asideMs) {
        double truth = evoked(peakMs) - (evoked(peakMs - asideMs) + evoked(peakMs + asideMs)) / 2;
        assertThat(height(passed, peakMs, asideMs)).isCloseTo(truth, withinPercentage(5));
    }
}
