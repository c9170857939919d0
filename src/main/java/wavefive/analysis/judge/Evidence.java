package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.dsp.Vectors;

/**
 * The responses of separate parts of one condition, whose signs the test flips. Neighbouring parts merge as trials are
 * added, which bounds the memory and makes the parts ever more independent. Repeats of a sound add to the same parts:
 * what the sound itself leaves in the EEG is the same each time, and must not count as fresh evidence.
 */
public final class Evidence {
    private static final int MAX_PARTS = 128;
    /** A sound with fewer segments could never be significant alone, so each of its repeats counts apart. */
    private static final int LEAST_SEGMENTS_TO_SHARE = 16;

    /** Known by its regressor, so that a sound and its inverse are one even if they are two files. */
    private record Sound(long regressorHash, int segments) {}

    private final AnalysisSettings settings;
    private final Map<Sound, Integer> firstSegments = new HashMap<>();
    private double[][] parts = new double[MAX_PARTS][TestWindow.COMPONENTS];
    private int segmentsPerPart = 1;
    private int segments;
    private double precision;

    public Evidence(AnalysisSettings settings) {
        this.settings = settings;
    }

    /**
     * As {@link wavefive.analysis.estimate.Estimator#prepare}.
     *
     * @param fakes those of the trial's fake trains, if their mean is to be subtracted
     * @param crowded whether other streams sound too. Their responses leak into this one alike in every repeat.
     */
    public Runnable prepare(Observation observation, List<Segments> fakes, boolean crowded) {
        Segments trial = Segments.of(observation).minusMeanOf(fakes);
        List<double[]> components = trial.components(observation, settings);
        var sound = new Sound(
                Arrays.stream(observation.rows()).mapToLong(Arrays::hashCode).sum(),
                trial.responses().size());
        return () -> {
            int first = sound.segments < LEAST_SEGMENTS_TO_SHARE && !crowded
                    ? segments
                    : firstSegments.computeIfAbsent(sound, unheard -> segments);
            segments = Math.max(segments, first + sound.segments);
            while (segments > MAX_PARTS * segmentsPerPart) {
                mergeNeighbours();
            }
            for (int s = 0; s < sound.segments; s++) {
                Vectors.add(parts[(first + s) / segmentsPerPart], 1, components.get(s));
            }
            precision += trial.precision();
        };
    }

    List<double[]> parts() {
        List<double[]> filled = new ArrayList<>(Arrays.asList(parts));
        filled.removeIf(part -> Arrays.stream(part).allMatch(value -> value == 0));
        return filled;
    }

    /** The sum of seconds over the EEG's noise power in the ABR's band, in s/µV². */
    double precision() {
        return precision;
    }

    private void mergeNeighbours() {
        double[][] merged = new double[MAX_PARTS][TestWindow.COMPONENTS];
        for (int i = 0; i < MAX_PARTS; i++) {
            Vectors.add(merged[i / 2], 1, parts[i]);
        }
        parts = merged;
        segmentsPerPart *= 2;
    }
}
