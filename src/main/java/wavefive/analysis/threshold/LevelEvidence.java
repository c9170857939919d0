package wavefive.analysis.threshold;

import java.util.stream.IntStream;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.judge.DisplayFilters;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;

/**
 * What one level's response says of a wave of the model's shape: its size at each latency, by a matched filter.
 *
 * @param sizes in microvolts, at every {@link #STEP_MS} from lag 0
 * @param error the standard deviation of each in noise
 * @param noise that of the noise itself, in the model's band
 */
public record LevelEvidence(double levelDb, FilterBand filter, double[] sizes, double error, double noise) {
    static final double STEP_MS = 0.2;
    static final int LATENCIES = 100;

    private static final double SHAPE_FROM_MS = -6;
    private static final double SHAPE_TO_MS = 12;

    public static LevelEvidence of(LevelTrace trace, WaveModel model) {
        Waveform shape = DisplayFilters.abr(DisplayFilters.abr(model.shape(), trace.filter()), model.band())
                .between(SHAPE_FROM_MS, SHAPE_TO_MS);
        Waveform wave = DisplayFilters.abr(trace.wave().between(-40, 60), model.band());
        double[] noise = DisplayFilters.abr(trace.noise(), model.band()).values();
        double energy = Vectors.dot(shape.values(), shape.values());
        double[] sizes = IntStream.range(0, LATENCIES)
                .mapToDouble(i -> product(shape, wave.values(), wave.indexAt(i * STEP_MS)) / energy)
                .toArray();
        double[] chance = IntStream.iterate(
                        -shape.firstSample(),
                        i -> i < noise.length - shape.values().length - shape.firstSample(),
                        i -> i + 4)
                .mapToDouble(i -> product(shape, noise, i) / energy)
                .toArray();
        // A floor of a picovolt keeps a flat recording from being certain of anything.
        return new LevelEvidence(
                trace.levelDb(),
                trace.filter(),
                sizes,
                Math.max(1e-6, Math.sqrt(Vectors.dot(chance, chance) / chance.length)),
                Math.max(1e-6, Math.sqrt(Signals.variance(noise))));
    }

    private static double product(Waveform shape, double[] x, int peak) {
        int first = peak + shape.firstSample();
        double sum = 0;
        for (int i = Math.max(0, -first); i < Math.min(shape.values().length, x.length - first); i++) {
            sum += shape.values()[i] * x[first + i];
        }
        return sum;
    }
}
