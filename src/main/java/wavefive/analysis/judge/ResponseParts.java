package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.clean.Cleaning;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.ResponseWindow;
import wavefive.dsp.Vectors;

/**
 * The responses of separate parts of one condition, whose signs the test flips. Neighbouring parts merge as trials are
 * added, which bounds the memory and makes the parts ever more independent. Repeats of a sound add to the same parts:
 * what the sound itself leaves in the EEG is the same each time, and must not count as fresh evidence.
 */
public final class ResponseParts {
    private static final int MAX_PARTS = 128;
    private static final int LEAST_COMPONENTS = 4;
    /** A sound with fewer segments could never be significant alone, so each of its repeats counts apart. */
    private static final int LEAST_SEGMENTS_TO_SHARE = 16;

    /** Known by its regressor, so that a sound and its inverse are one even if they are two files. */
    private record SoundKey(long regressorHash, int segments) {}

    private final AnalysisSettings settings;
    private final Map<SoundKey, Integer> firstSegments = new HashMap<>();
    private final ResponseWindow window;
    private final List<double[]> artefactShapes = new ArrayList<>();
    private double[][] parts;
    private int segmentsPerPart = 1;
    private int segments;
    private double precision;

    public ResponseParts(AnalysisSettings settings, ResponseWindow window) {
        this.settings = settings;
        this.window = window;
        this.parts = new double[MAX_PARTS][new TestWindow(window).components()];
    }

    /**
     * Works out what a trial adds, on any thread.
     *
     * @param fakes those of the trial's fake trains, if their mean is to be subtracted
     * @param crowded whether other streams sound too. Their responses leak into this one alike in every repeat.
     */
    public void add(Observation observation, List<Segments> fakes, boolean crowded, PendingSums pending) {
        Segments trial = Segments.of(observation, settings, window.tested()).minusMeanOf(fakes);
        var tested = new TestWindow(window);
        List<double[]> components = trial.responses().stream()
                .map(response -> tested.components(response, trial.firstLag()))
                .toList();
        List<double[]> leaks = tested.artefactShapes(
                Cleaning.filter(settings, observation.epoch().lines()),
                settings.earphoneDelayMs(),
                observation.stream().periodic()
                        ? observation.sweeps(window.tested()).samples()
                        : new int[0]);
        var sound = new SoundKey(observation.soundHash(), trial.responses().size());
        pending.add(() -> {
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
            for (int i = 0; i < leaks.size(); i++) {
                if (i == artefactShapes.size()) {
                    artefactShapes.add(new double[tested.components()]);
                }
                Vectors.add(artefactShapes.get(i), trial.precision(), leaks.get(i));
            }
        });
    }

    /** Without sinusoids of these frequencies, and without the ringing of a stimulus artefact. None if little else is left to test. */
    List<double[]> parts(List<Double> linesHz) {
        var rest = new TestWindow(window);
        linesHz.forEach(rest::ignoreLine);
        rest.ignoreArtefact(artefactShapes, precision);
        return Arrays.stream(parts)
                .filter(part -> rest.left() >= Math.min(LEAST_COMPONENTS, rest.components())
                        && Arrays.stream(part).anyMatch(value -> value != 0))
                .map(rest::without)
                .toList();
    }

    /** The sum of seconds over the EEG's noise power in the ABR's band, in s/µV². */
    double precision() {
        return precision;
    }

    private void mergeNeighbours() {
        double[][] merged = new double[MAX_PARTS][parts[0].length];
        for (int i = 0; i < MAX_PARTS; i++) {
            Vectors.add(merged[i / 2], 1, parts[i]);
        }
        parts = merged;
        segmentsPerPart *= 2;
    }
}
