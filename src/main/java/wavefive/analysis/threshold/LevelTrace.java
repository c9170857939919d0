package wavefive.analysis.threshold;

import java.util.Arrays;
import java.util.List;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Vectors;

/**
 * One level's response, in microvolts with wave V upwards.
 *
 * @param noise a stretch that holds only noise like that in the wave
 * @param filter through which both have been
 */
public record LevelTrace(double levelDb, Waveform wave, Waveform noise, FilterBand filter) {
    /** The display filter rings at a waveform's ends. */
    private static final double FROM_MS = -180;

    private static final double TO_MS = 580;
    private static final double BASELINE_TO_MS = -20;

    /** Half the difference of two halves is noise at every lag. A response without halves has only its baseline. */
    static LevelTrace of(double levelDb, Response response, boolean inverted) {
        Waveform wave = response.abr();
        List<Waveform> halves = response.detail().halves();
        Waveform noise = wave.between(FROM_MS, BASELINE_TO_MS);
        if (halves.size() == 2) {
            double[] apart = new double[wave.values().length];
            Vectors.add(apart, 0.5, halves.get(0).values());
            Vectors.add(apart, -0.5, halves.get(1).values());
            noise = new Waveform(wave.firstSample(), apart).between(FROM_MS, TO_MS);
        }
        return new LevelTrace(
                levelDb,
                new Waveform(
                        wave.firstSample(),
                        Arrays.stream(wave.values())
                                .map(value -> inverted ? -value : value)
                                .toArray()),
                noise,
                response.filter());
    }
}
