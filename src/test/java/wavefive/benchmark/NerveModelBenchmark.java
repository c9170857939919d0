package wavefive.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import wavefive.dsp.Signals;
import wavefive.io.Text;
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
    private static final double LIMIT = 0.1;

    private NerveModelBenchmark() {}

    /** Exits with status 1 if the median is over the limit. */
    public static void main(String[] args) {
        Sound sound = args.length > 0 ? SoundFiles.read(Path.of(args[0])) : bursts();
        System.out.println(Text.format(
                "Java %s, %s kernel, %.1f s at %d Hz. CPU s per second of sound and polarity:",
                Runtime.version(), NerveModel.isVectorised() ? "vector" : "plain", sound.seconds(), sound.rateHz()));
        System.out.println(Text.format("first round, with compilation: %.3f", cost(sound)));
        double[] costs = new double[ROUNDS];
        Arrays.setAll(costs, round -> cost(sound));
        Arrays.sort(costs);
        double median = costs[ROUNDS / 2];
        System.out.println(Text.format(
                "next %d rounds: median %.3f (%.3f to %.3f), limit %.1f",
                ROUNDS, median, costs[0], costs[ROUNDS - 1], LIMIT));
        System.exit(median <= LIMIT ? 0 : 1);
    }

    private static double cost(Sound sound) {
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = system.getProcessCpuTime();
        int polarities = Regressors.compute(RegressorKind.ANM, sound, 65).rows().length;
        return (system.getProcessCpuTime() - before) / 1e9 / sound.seconds() / polarities;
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
