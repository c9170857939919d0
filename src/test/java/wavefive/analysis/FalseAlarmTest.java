package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.SyntheticSession.Stimulus;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;
import wavefive.sound.SoundFiles;

/** EEG with no response, through the default estimator to the verdict. */
class FalseAlarmTest {
    private static final int CASES = Integer.getInteger("wavefive.nullCases", 200);
    private static final AnalysisSettings SETTINGS = AnalysisSettings.DEFAULTS.toBuilder()
            .regressors(List.of(RegressorKind.HWR))
            .earphoneDelayMs(1)
            .build();

    /** Three cycles of 120 Hz, which has no notch. */
    private static final double[] HUM = IntStream.range(0, 250)
            .mapToDouble(i -> Math.sin(2 * Math.PI * 3 * i / 250))
            .toArray();

    /** @param leak what the earphones send to the electrodes, in microvolts */
    private record Played(Stimulus stimulus, float[] leak, double levelDb) {}

    @Test
    void atMostTwoInAHundredArePresent(@TempDir Path folder) throws IOException {
        var session = new SyntheticSession(folder, 1);
        Played repeated = clicks(session.poisson(8), 65);
        Played periodic = clicks(session.periodic(4, 227), 65);
        Played soft = clicks(session.poisson(4), 20);
        Played noise = noise(session.noise(8));
        List<List<Played>> designs = List.of(
                List.of(clicks(session.poisson(4), 65), clicks(session.poisson(4), 65)),
                List.of(repeated, repeated),
                List.of(periodic, periodic),
                List.of(soft, soft),
                List.of(noise(session.noise(4)), noise(session.noise(4))),
                List.of(noise, noise));
        var regressors = new Regressors(new Cache(folder.resolve("cache")));
        List<Response> responses = Parallel.map(
                IntStream.range(0, CASES).boxed().toList(),
                seed -> judged(designs.get(seed % designs.size()), seed, regressors));

        long present = responses.stream()
                .filter(response -> response.verdict() instanceof Verdict.Present)
                .count();
        System.out.println(
                Text.format("%d of %d are present; %d have p <= 0.05", present, CASES, atMost(responses, 0.05)));
        assertThat(present).isLessThanOrEqualTo(CASES / 50);
        // A test that could never say "present" would pass that too.
        for (double level : new double[] {0.1, 0.5}) {
            double spread = 3 * Math.sqrt(CASES * level * (1 - level));
            assertThat((double) atMost(responses, level)).isBetween(CASES * level - spread, CASES * level + spread);
        }
    }

    private static long atMost(List<Response> responses, double p) {
        return responses.stream().filter(response -> response.p() <= p).count();
    }

    private static Played clicks(Stimulus stimulus, double levelDb) {
        return new Played(stimulus, Signals.scaled(stimulus.drive(), 30), levelDb);
    }

    private static Played noise(Stimulus stimulus) {
        return new Played(
                stimulus,
                Signals.scaled(SoundFiles.read(stimulus.input().sound()).monoSamples(), 200),
                65);
    }

    /** All have hum and crosstalk from the onset trigger. Four in five are restless, and three in seven have an artefact. */
    private static Response judged(List<Played> design, int seed, Regressors regressors) {
        var random = new SplittableRandom(seed);
        List<PlayedTrial> trials = new ArrayList<>();
        for (Played played : design) {
            Stimulus stimulus = played.stimulus;
            var stream = new PlayedTrial.Stream(
                    "null",
                    stimulus.input(),
                    1,
                    stimulus.periodic(),
                    stimulus.input().pulses() != null,
                    Traits.plain("null", played.levelDb));
            trials.add(PlayedTrial.of(trials.size() + 1, stimulus.seconds(), stream));
        }
        var accumulator = new Accumulator(trials, SETTINGS, regressors);
        for (int k = 0; k < trials.size(); k++) {
            double[] eeg = SyntheticNoise.raw(trials.get(k).seconds(), seed % 5 != 0, random);
            int phase = random.nextInt(250);
            for (int i = 0; i < eeg.length; i++) {
                eeg[i] += HUM[(phase + i) % HUM.length] + (i >= Epoch.LEAD && i < Epoch.LEAD + 100 ? 20 : 0);
            }
            float[] leak = design.get(k).leak;
            for (int i = 0; seed % 7 < 3 && i < leak.length; i++) {
                eeg[Epoch.LEAD - 10 + i] += leak[i];
            }
            accumulator
                    .prepare(trials.get(k), new Epoch(SyntheticNoise.clean(eeg)))
                    .run();
        }
        return accumulator
                .summary(SETTINGS.looks(), Progress.SILENT)
                .responses()
                .get(0);
    }
}
