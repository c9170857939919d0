package wavefive.analysis.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.dsp.Fft;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorInput;
import wavefive.stats.SignFlipTest;

class FalseAlarmTest {
    private static final int SECONDS = 8;
    private static final int CASES = Integer.getInteger("wavefive.nullCases", 100);
    private static final Fft FFT = new Fft(Fft.fastSize(Epoch.samplesFor(SECONDS)));
    private static final PlayedTrial.Stream STREAM =
            new PlayedTrial.Stream("null", new RegressorInput(Path.of("sound.wav"), 65, null), 1, false);

    @Test
    void pIsUniformInRestlessNoiseWhenTheStimulusRepeats() {
        double[] p = IntStream.range(0, CASES)
                .parallel()
                .mapToDouble(FalseAlarmTest::nullP)
                .toArray();
        for (double level : new double[] {0.01, 0.1, 0.5}) {
            long alarms = IntStream.range(0, CASES).filter(i -> p[i] <= level).count();
            double spread = 3 * Math.sqrt(CASES * level * (1 - level));
            assertThat((double) alarms).isBetween(CASES * level - spread, CASES * level + spread);
        }
    }

    /** Half of the cases have clicks; the others a regressor with a large mean and a burst at its start. */
    static double nullP(int seed) {
        var random = new Random(seed * 7919L);
        boolean pulses = seed % 2 == 0;
        float[] row = new float[SECONDS * Regressor.RATE_HZ];
        double slow = 0;
        for (int i = 0; i < row.length; i++) {
            slow = 0.95 * slow + random.nextDouble() - 0.5;
            row[i] = (float) (pulses ? (random.nextInt(250) == 0 ? 1 : 0) : 100 + slow + (i < 50 ? 300 : 0));
        }
        var evidence = new Evidence(AnalysisSettings.DEFAULTS);
        for (int repeat = 0; repeat < 2; repeat++) {
            var epoch = new Epoch(restless(random));
            var regressor = new Regressor(new float[][] {row}, 0);
            evidence.prepare(
                            Observation.of(STREAM, regressor, pulses, epoch, FFT, FFT.forward(epoch.microvolts())),
                            List.of(),
                            false)
                    .run();
        }
        return SignFlipTest.p(evidence.parts(), 499, seed);
    }

    /** Slow drift, hum, a muscle burst, and crosstalk from the onset trigger. */
    private static double[] restless(Random random) {
        double[] eeg = new double[Epoch.samplesFor(SECONDS)];
        int burst = random.nextInt(eeg.length);
        double phase = 7 * random.nextDouble();
        double slow = 0;
        for (int i = 0; i < eeg.length; i++) {
            slow = 0.999 * slow + random.nextDouble() - 0.5;
            double muscle = (Math.abs(i - burst) < 6000 ? 40 : 5) * (random.nextDouble() - 0.5);
            double crosstalk = i >= Epoch.LEAD && i < Epoch.LEAD + 100 ? 20 : 0;
            eeg[i] = slow + muscle + crosstalk + Math.sin(phase + 2 * Math.PI * 120 * i / Regressor.RATE_HZ);
        }
        return eeg;
    }
}
