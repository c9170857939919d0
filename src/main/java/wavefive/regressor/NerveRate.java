package wavefive.regressor;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.regressor.nerve.HairCellHealth;
import wavefive.regressor.nerve.NerveModel;

/** The summed spikes per second of a healthy auditory nerve, as Shan, Cappelloni and Maddox (2024) made it. */
final class NerveRate implements Recipe {
    /** The published analysis delays the rate by 1 ms, which its lag of 2.7 ms includes. */
    private static final int ADDED_DELAY_SAMPLES = 10;

    private static final int LAG_SAMPLES = 27;
    private static final int PIECE_SAMPLES = 1024;

    @Override
    public float[][] rows(Source source) {
        return Parallel.map(List.of(1, -1), polarity -> row(source, polarity)).toArray(float[][]::new);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public int delaySamples() {
        return LAG_SAMPLES;
    }

    private static float[] row(Source source, int polarity) {
        var model = new NerveModel(source.rateHz(), HairCellHealth.NORMAL);
        float[] pascals = source.pascals();
        float[] delayed = new float[ADDED_DELAY_SAMPLES + source.regressorSamples()];
        var rest = FloatBuffer.wrap(delayed).position(ADDED_DELAY_SAMPLES);
        // Past the sound's end the pieces are silence, which brings out the last of the rate.
        for (int from = 0; rest.hasRemaining(); from = Math.min(pascals.length, from + PIECE_SAMPLES)) {
            float[] rates =
                    model.push(Signals.scaled(Arrays.copyOfRange(pascals, from, from + PIECE_SAMPLES), polarity));
            rest.put(rates, 0, Math.min(rates.length, rest.remaining()));
        }
        Arrays.fill(delayed, 0, ADDED_DELAY_SAMPLES, delayed[Math.min(ADDED_DELAY_SAMPLES, delayed.length - 1)]);
        return Arrays.copyOf(delayed, source.regressorSamples());
    }
}
