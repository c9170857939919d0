package wavefive.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import wavefive.dsp.Signals;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;
import wavefive.regressor.nerve.NerveModel;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/**
 * The CPU time of the whole process, compiler and collector included, for the nerve-model regressor with both of its
 * resamplers. The argument is a sound file; the default is 12 s of noise bursts and digital silence at 48 kHz.
 */
public final class NerveModelBenchmark {
    private static final int ROUNDS = 7;
    private static final double LIMIT = 0.05;
    private static final double MIN_CORES = 1.3;
    private static final Row ROW = new Row(
            "Nerve model, 43 fibres, resampling included, CPU s per second of sound and polarity",
            "reference C code: 4.1",
            "0.05, and both cores used");

    private NerveModelBenchmark() {}

    public static void main(String[] args) {
        Sound sound = args.length > 0 ? SoundFiles.read(Path.of(args[0])) : bursts();
        double first = cost(sound);
        // The compiler's last work falls into the second round.
        cost(sound);
        double[] costs = new double[ROUNDS];
        long start = System.nanoTime();
        double before = Row.cpuSeconds();
        Arrays.setAll(costs, round -> cost(sound));
        double cores = (Row.cpuSeconds() - before) / ((System.nanoTime() - start) / 1e9);
        Arrays.sort(costs);
        double median = costs[ROUNDS / 2];
        ROW.print(
                median <= LIMIT && cores >= MIN_CORES,
                "%.3f (%.3f to %.3f) on %.1f cores, %s kernel; %.2f with compilation",
                median,
                costs[0],
                costs[ROUNDS - 1],
                cores,
                NerveModel.isVectorised() ? "vector" : "plain",
                first);
        Row.exit();
    }

    private static double cost(Sound sound) {
        double before = Row.cpuSeconds();
        int polarities = Regressors.compute(RegressorKind.ANM, sound, 65).rows().length;
        return (Row.cpuSeconds() - before) / sound.seconds() / polarities;
    }

    private static Sound bursts() {
        int rateHz = 48_000;
        var random = new Random(1);
        float[] x = new float[12 * rateHz];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) (random.nextGaussian() * Math.max(0, Math.sin(2 * Math.PI * i / rateHz) + 0.5));
        }
        return Sound.mono(rateHz, Signals.scaled(x, Levels.REFERENCE_RMS / Signals.rms(x)));
    }
}
