package wavefive.regressor;

import java.util.Arrays;
import wavefive.io.Progress;
import wavefive.regressor.nerve.HairCellHealth;
import wavefive.regressor.nerve.NerveModel;

/** The summed spikes per second of a healthy auditory nerve, as Shan, Cappelloni and Maddox (2024) made it. */
final class NerveRate implements RegressorRecipe {
    /** The published analysis delays the rate by 1 ms, which its lag of 2.7 ms includes. */
    private static final int ADDED_DELAY_SAMPLES = 10;

    private static final int LAG_SAMPLES = 27;
    private static final int PIECE_SECONDS = 4;
    private static final int SILENCE_SAMPLES = 256;

    @Override
    public float[][] rows(RegressorSound regressorSound) {
        return rows(regressorSound, Progress.Part.SILENT);
    }

    @Override
    public float[][] rows(RegressorSound regressorSound, Progress.Part progress) {
        var model = NerveModel.ofBothPolarities(regressorSound.rateHz(), HairCellHealth.NORMAL);
        float[] pascals = regressorSound.pascals();
        float[][] rows = new float[2][ADDED_DELAY_SAMPLES + regressorSound.regressorSamples()];
        int filled = ADDED_DELAY_SAMPLES;
        for (int from = 0; filled < rows[0].length; ) {
            int to = (int) Math.min(pascals.length, from + (long) PIECE_SECONDS * regressorSound.rateHz());
            // Past the sound's end the pieces are silence, which brings out the last of the rate.
            float[][] rates =
                    model.push(from < to ? Arrays.copyOfRange(pascals, from, to) : new float[SILENCE_SAMPLES]);
            int count = Math.min(rates[0].length, rows[0].length - filled);
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(rates[row], 0, rows[row], filled, count);
            }
            from = to;
            filled += count;
            progress.reach((double) filled / rows[0].length);
        }
        for (int row = 0; row < rows.length; row++) {
            float[] delayed = rows[row];
            Arrays.fill(delayed, 0, ADDED_DELAY_SAMPLES, delayed[Math.min(ADDED_DELAY_SAMPLES, delayed.length - 1)]);
            rows[row] = Arrays.copyOf(delayed, regressorSound.regressorSamples());
        }
        return rows;
    }

    @Override
    public int version() {
        return 5;
    }

    @Override
    public int delaySamples() {
        return LAG_SAMPLES;
    }
}
