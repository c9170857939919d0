package wavefive.simulation.amplifier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import wavefive.dsp.IirFilter;
import wavefive.rig.profile.VirtualListener;

/**
 * All that a listener adds to the EEG besides responses. Each electrode has its own 1/f background and muscle noise;
 * blinks and the times of muscle bursts are common to all.
 */
public final class EegNoise {
    private static final double BLINKS_PER_MINUTE = 12;
    /** Equally strong first-order processes two octaves apart add up to 1/f, and to 1/f² above the last, as EEG does. */
    private static final List<Double> CORNERS_HZ = List.of(0.5, 2.0, 8.0, 32.0);

    private final VirtualListener.Noise settings;
    private final List<Electrode> electrodes = new ArrayList<>();
    private final Bumps bursts;
    private final Bumps blinks;
    private final double[] poles;

    private double[] blinking = {};

    private final IirFilter muscleBand;
    private final double muscleGain;

    public EegNoise(VirtualListener.Noise settings, int channels, int rateHz, SplittableRandom random) {
        this.settings = settings;
        SplittableRandom burst = random.split();
        bursts = new Bumps(
                settings.burstsPerMinute() / 60 / rateHz,
                () -> burst.nextDouble(0.3, 2.5) * rateHz,
                () -> 4 * Math.exp(0.6 * burst.nextGaussian()),
                burst);
        SplittableRandom blink = random.split();
        blinks = new Bumps(
                BLINKS_PER_MINUTE / 60 / rateHz,
                () -> blink.nextDouble(0.25, 0.4) * rateHz,
                () -> settings.blinkMicrovolts() * blink.nextDouble(0.8, 1.2),
                blink);
        poles = CORNERS_HZ.stream()
                .mapToDouble(hz -> Math.exp(-2 * Math.PI * hz / rateHz))
                .toArray();
        muscleBand = IirFilter.highPass(2, 30, rateHz).then(IirFilter.lowPass(2, 300, rateHz));
        double[] impulse = new double[rateHz];
        impulse[0] = 1;
        double power = Arrays.stream(muscleBand.apply(impulse)).map(x -> x * x).sum();
        muscleGain = settings.muscleMicrovolts() / Math.sqrt(power);
        for (int i = 0; i < channels; i++) {
            electrodes.add(new Electrode(random.split()));
        }
    }

    /** The next samples of each channel, in microvolts. */
    public float[][] next(int count) {
        double[] tension = bursts.next(count);
        blinking = blinks.next(count);
        return electrodes.stream().map(e -> e.next(tension)).toArray(float[][]::new);
    }

    /** The blinks alone in the samples that were given last. */
    double[] lastBlinks() {
        return blinking;
    }

    private final class Electrode {
        private final SplittableRandom backgroundRandom;
        private final SplittableRandom muscleRandom;
        private final double[] processes = new double[poles.length];
        private final IirFilter.Run muscleFilter = muscleBand.start();

        Electrode(SplittableRandom random) {
            backgroundRandom = random.split();
            muscleRandom = random.split();
            Arrays.setAll(processes, k -> backgroundRandom.nextGaussian());
        }

        float[] next(double[] tension) {
            double[] muscle = new double[tension.length];
            Arrays.setAll(muscle, i -> muscleGain * muscleRandom.nextGaussian());
            muscleFilter.filterInPlace(muscle, muscle.length);
            double[] drives =
                    Arrays.stream(poles).map(p -> Math.sqrt(1 - p * p)).toArray();
            double backgroundGain = settings.backgroundMicrovolts() / Math.sqrt(poles.length);
            float[] noise = new float[muscle.length];
            for (int i = 0; i < noise.length; i++) {
                double background = 0;
                for (int k = 0; k < poles.length; k++) {
                    processes[k] = poles[k] * processes[k] + drives[k] * backgroundRandom.nextGaussian();
                    background += processes[k];
                }
                noise[i] = (float) (backgroundGain * background + (1 + tension[i]) * muscle[i] + blinking[i]);
            }
            return noise;
        }
    }

    /** Raised-cosine bumps at random times. They may overlap. */
    private static final class Bumps {
        private record Bump(double start, double length, double height) {}

        private final double perSample;
        private final DoubleSupplier lengthInSamples;
        private final DoubleSupplier height;
        private final SplittableRandom random;
        private final List<Bump> active = new ArrayList<>();
        private double nextStart;
        private long position;

        Bumps(double perSample, DoubleSupplier lengthInSamples, DoubleSupplier height, SplittableRandom random) {
            this.perSample = perSample;
            this.lengthInSamples = lengthInSamples;
            this.height = height;
            this.random = random;
            nextStart = random.nextExponential() / perSample;
        }

        double[] next(int count) {
            for (; nextStart < position + count; nextStart += random.nextExponential() / perSample) {
                active.add(new Bump(nextStart, lengthInSamples.getAsDouble(), height.getAsDouble()));
            }
            double[] sum = new double[count];
            for (Bump bump : active) {
                for (int i = 0; i < count; i++) {
                    double phase = (position + i - bump.start) / bump.length;
                    if (phase > 0 && phase < 1) {
                        sum[i] += bump.height * (1 - Math.cos(2 * Math.PI * phase)) / 2;
                    }
                }
            }
            position += count;
            active.removeIf(bump -> bump.start + bump.length <= position);
            return sum;
        }
    }
}
