package wavefive.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import wavefive.analysis.EstimatorContest;
import wavefive.analysis.SyntheticNoise;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Text;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;

/**
 * Compares the estimators on simulated EEG, for clicks and for speech with the nerve model. Arguments: a cache folder,
 * and a speech file at the stored level (digital RMS 0.01), which is cut into trials.
 */
public final class EstimatorBenchmark {
    private static final int SECONDS = 12;
    private static final int TRIALS = 40;

    private EstimatorBenchmark() {}

    public static void main(String[] args) {
        Regressor speech = new Regressors(new Cache(Path.of(args[0])))
                .get(RegressorKind.ANM, new RegressorInput(Path.of(args[1]), 65, null));
        int length = SECONDS * Regressor.RATE_HZ;
        List<Regressor> pieces = new ArrayList<>();
        for (int from = 0; from + length <= speech.samples(); from += length) {
            float[][] rows = new float[speech.rows().length][];
            for (int r = 0; r < rows.length; r++) {
                rows[r] = Arrays.copyOfRange(speech.rows()[r], from, from + length);
            }
            pieces.add(new Regressor(rows, speech.delaySamples()));
        }
        // Gives the speech a response well under the noise, as a real one is.
        double scale = 0.002 / Math.sqrt(Signals.variance(Signals.toDoubles(speech.rows()[0])));
        for (boolean restless : new boolean[] {true, false}) {
            var random = new SplittableRandom(2);
            compare("clicks", true, 1, trial -> EstimatorContest.clicks(SECONDS, random), restless);
            Regressor train = EstimatorContest.clicks(SECONDS, random);
            compare("one click train", true, 1, trial -> train, restless);
            compare("one speech piece", false, scale, trial -> pieces.get(0), restless);
            compare("speech", false, scale, trial -> pieces.get(trial % pieces.size()), restless);
        }
    }

    private static void compare(
            String name, boolean pulses, double scale, IntFunction<Regressor> regressors, boolean restless) {
        var contest = new EstimatorContest(SECONDS, pulses, false, ms -> scale * EstimatorContest.evoked(ms));
        var random = new SplittableRandom(3);
        for (int trial = 0; trial < TRIALS; trial++) {
            contest.add(regressors.apply(trial), SyntheticNoise.cleaned(SECONDS, restless, random));
        }
        Waveform weighted = contest.passed(EstimatorKind.WEIGHTED);
        Waveform published = contest.passed(EstimatorKind.PUBLISHED);
        System.out.println(Text.format(
                "%s, %s: %.2f dB less noise; heights against published: wave V %.3f, 30 ms %.3f, 180 ms %.3f",
                name,
                restless ? "restless" : "steady",
                contest.gainDb(-180, 580),
                EstimatorContest.height(weighted, 6.4, 1.5) / EstimatorContest.height(published, 6.4, 1.5),
                EstimatorContest.height(weighted, 30, 14) / EstimatorContest.height(published, 30, 14),
                EstimatorContest.height(weighted, 180, 80) / EstimatorContest.height(published, 180, 80)));
    }
}
