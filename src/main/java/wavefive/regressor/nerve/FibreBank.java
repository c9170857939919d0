package wavefive.regressor.nerve;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The 43 fibres of Shan et al. (2024), and how their numbers are laid out. A <i>row</i> holds one value a fibre. A
 * <i>block</i> holds a row for each of {@link #BLOCK_SAMPLES} successive samples.
 */
final class FibreBank {
    static final int FIBRE_COUNT = 43;

    /** Six an octave from 125 Hz to 16 kHz. */
    static final List<Fibre> FIBRES =
            IntStream.range(0, FIBRE_COUNT).mapToObj(FibreBank::fibre).toList();

    /** The length of a row: a whole number of vectors. The spare lanes repeat the last fibre and are not summed. */
    static final int LANES = 48;

    /** Short enough for a stage's blocks to stay in the processor's first cache. */
    static final int BLOCK_SAMPLES = 40;

    static final int BLOCK_SIZE = BLOCK_SAMPLES * LANES;

    private FibreBank() {}

    static float[] row(ToDoubleFunction<Fibre> value) {
        return rows(1, (fibre, row) -> value.applyAsDouble(fibre));
    }

    /** The same row at every sample, so that one flat loop can use it. */
    static float[] block(ToDoubleFunction<Fibre> value) {
        float[] row = row(value);
        float[] block = new float[BLOCK_SIZE];
        for (int at = 0; at < BLOCK_SIZE; at += LANES) {
            System.arraycopy(row, 0, block, at, LANES);
        }
        return block;
    }

    static float[] rows(int count, Entry entry) {
        float[] rows = new float[count * LANES];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = (float) entry.of(FIBRES.get(Math.min(i % LANES, FIBRE_COUNT - 1)), i / LANES);
        }
        return rows;
    }

    @FunctionalInterface
    interface Entry {
        double of(Fibre fibre, int row);
    }

    private static Fibre fibre(int index) {
        Fibre nominal = Fibre.at(125 * (1 << (index / 6)) * Math.pow(2, index % 6 / 6.0));
        // In the published analysis the octaves from 250 Hz to 4 kHz come out a hair high, which shortens the lead-in.
        boolean shortened = index % 6 == 0 && index >= 6 && index <= 30;
        return shortened ? new Fibre(nominal.cfHz(), nominal.leadInSamples() - 1) : nominal;
    }
}
