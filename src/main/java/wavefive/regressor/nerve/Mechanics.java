package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.FibreBank.BLOCK_SAMPLES;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The first half of the work at 100 kHz: the middle ear and the passive filter, which only change their sign with the
 * sound's polarity, and a control path for each polarity.
 */
final class Mechanics {
    /** Noise at −110 dB SPL, the same in every run. It keeps states from turning subnormal, and slow, in silence. */
    private static final double FLOOR_PASCALS = 1e-10;

    /** What {@link Transduction} needs for {@link FibreBank#BLOCK_SAMPLES} samples. */
    static final class Block {
        final float[] stapes = new float[BLOCK_SAMPLES];
        final float[] passive = new float[FibreBank.BLOCK_SIZE];
        private final float[] uprightTau = new float[FibreBank.BLOCK_SIZE];
        private final float[] invertedTau = new float[FibreBank.BLOCK_SIZE];

        float[] tau(int polarity) {
            return polarity > 0 ? uprightTau : invertedTau;
        }
    }

    private final SplittableRandom floor = new SplittableRandom(0);
    private final Biquads middleEar = new Biquads(Biquads.MIDDLE_EAR, 1);
    private final PassiveFilter passive;
    private final List<ControlPath> controls;

    private final double[] pressure = new double[BLOCK_SAMPLES];
    private int waiting;
    private List<Block> lent = new ArrayList<>();
    private List<Block> spare = new ArrayList<>();

    /** @param polarities 1, −1 or both */
    Mechanics(HairCellHealth health, Kernel kernel, List<Integer> polarities) {
        passive = new PassiveFilter(kernel);
        controls = polarities.stream()
                .map(polarity -> new ControlPath(health, kernel, polarity))
                .toList();
    }

    /** Every whole block that has come in; the rest waits. The blocks stay valid during the next call, and no longer. */
    List<Block> push(float[] pascals) {
        List<Block> blocks = spare;
        spare = lent;
        lent = blocks;
        int count = 0;
        for (float sample : pascals) {
            pressure[waiting++] = sample + FLOOR_PASCALS * (2 * floor.nextDouble() - 1);
            if (waiting == BLOCK_SAMPLES) {
                if (count == blocks.size()) {
                    blocks.add(new Block());
                }
                fill(blocks.get(count++));
                waiting = 0;
            }
        }
        return blocks.subList(0, count);
    }

    private void fill(Block block) {
        middleEar.run(pressure);
        for (int n = 0; n < BLOCK_SAMPLES; n++) {
            block.stapes[n] = (float) pressure[n];
        }
        passive.run(block.stapes, block.passive);
        for (ControlPath control : controls) {
            control.run(block);
        }
    }
}
