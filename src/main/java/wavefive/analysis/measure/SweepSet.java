package wavefive.analysis.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.regressor.PulseFile;
import wavefive.regressor.RegressorInput;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.stimulus.sweep.SweepFacts;

/**
 * All sweeps of one condition that were found in the recordings.
 *
 * @param sound one of them, if that is at hand
 * @param facts those of its first trial
 * @param deconvolved whether their brainstem responses overlap too much to be averaged
 */
record SweepSet(
        String condition,
        List<SweepOnset> sweeps,
        @Nullable Path sound,
        @Nullable SweepFacts facts,
        boolean deconvolved) {
    /** @param sample at which its sound left the player */
    record SweepOnset(AlignedTrial trial, double sample, int polarity) {
        double seconds() {
            return trial.stretch().seconds(sample);
        }
    }

    /** Hum that keeps so much of one phase, against what chance gives, would pass for a response. */
    private static final double LOCKED = 10;

    private static final double MAINS_WANDER_HZ = 0.03;

    /** By condition in order of first playing, then the pools. A trial without pulses is one sweep. */
    static List<SweepSet> of(List<AlignedTrial> alignedTrials, AnalysisSettings settings) {
        Map<String, SweepSet> sets = new LinkedHashMap<>();
        Map<Path, double[]> files = new HashMap<>();
        for (AlignedTrial alignedTrial : alignedTrials) {
            for (PlayedTrial.Stream stream : alignedTrial.trial().streams()) {
                if (stream.isFake()) {
                    continue;
                }
                RegressorInput input = stream.input();
                PlayedTrial.Repeated repeated = stream.sweeps();
                double[] times = input.sweeps() != null
                        ? input.sweeps().seconds().stream()
                                .mapToDouble(time -> time)
                                .toArray()
                        : input.pulses() != null
                                ? files.computeIfAbsent(input.pulses(), PulseFile::read)
                                : new double[] {0};
                SweepSet set = sets.computeIfAbsent(
                        stream.condition(),
                        name -> new SweepSet(
                                name,
                                new ArrayList<>(),
                                repeated != null ? repeated.sound() : input.hasPulses() ? null : input.sound(),
                                repeated == null ? null : repeated.facts(),
                                !stream.periodic()));
                for (int k = 0; k < times.length; k++) {
                    set.sweeps.add(new SweepOnset(
                            alignedTrial,
                            alignedTrial.onsetSample() + times[k] * alignedTrial.rateHz(),
                            stream.polarity()
                                    * (repeated == null ? 1 : repeated.facts().polarity(k))));
                }
            }
        }
        Map<String, SweepSet> single = Map.copyOf(sets);
        settings.pools().forEach((name, members) -> {
            List<SweepOnset> all = members.stream()
                    .map(single::get)
                    .filter(Objects::nonNull)
                    .flatMap(member -> member.sweeps.stream())
                    .toList();
            if (!all.isEmpty()) {
                sets.putIfAbsent(name, new SweepSet(name, all, null, null, true));
            }
        });
        return List.copyOf(sets.values());
    }

    /** From its time zero on. */
    @Nullable
    Sound readSound() {
        if (sound == null) {
            return null;
        }
        Sound whole = SoundFiles.read(sound);
        return Sound.mono(
                whole.rateHz(),
                Arrays.copyOfRange(whole.monoSamples(), facts == null ? 0 : facts.zeroFrame(), whole.frames()));
    }

    boolean hasBothPolarities() {
        return sweeps.stream().mapToInt(SweepOnset::polarity).distinct().count() == 2;
    }

    /** The time from one sweep to the next, of whatever condition, that nine in ten reach. Infinite for a lone one. */
    static double shortIntervalMs(List<SweepSet> sets) {
        double[] times = sets.stream()
                .flatMap(set -> set.sweeps.stream())
                .mapToDouble(SweepOnset::seconds)
                .sorted()
                .distinct()
                .toArray();
        double[] intervals = IntStream.range(1, times.length)
                .mapToDouble(i -> 1000 * (times[i] - times[i - 1]))
                .sorted()
                .toArray();
        return intervals.length == 0 ? Double.POSITIVE_INFINITY : intervals[intervals.length / 10];
    }

    /** The harmonics of the mains that lie within reach of a frequency. Where the mains is not known, those of both. */
    static DoubleStream humNear(double hertz, double reachHz, AnalysisSettings settings) {
        return (settings.findMains() ? DoubleStream.of(50, 60) : DoubleStream.of(settings.mainsHz()))
                .map(mains -> mains * Math.max(1, Math.rint(hertz / mains)))
                .filter(hum -> Math.abs(hum - hertz) < reachHz);
    }

    /** Whether the sweeps meet hum of about this frequency in the same phase, so that it would not average out. */
    boolean keepsStepWith(double humHz, boolean signed) {
        double span = Math.max(
                1, sweeps.get(sweeps.size() - 1).seconds() - sweeps.get(0).seconds());
        double wander = MAINS_WANDER_HZ * humHz / 50;
        int steps = (int) Math.min(400, Math.ceil(2 * wander * span));
        return IntStream.rangeClosed(-steps, steps).anyMatch(step -> {
            double radians = 2 * Math.PI * (humHz + wander * step / steps);
            double x = 0;
            double y = 0;
            for (SweepOnset sweep : sweeps) {
                x += (signed ? sweep.polarity : 1) * Math.cos(radians * sweep.seconds());
                y += (signed ? sweep.polarity : 1) * Math.sin(radians * sweep.seconds());
            }
            return x * x + y * y > LOCKED * sweeps.size();
        });
    }
}
