package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Bank.BLOCK_SAMPLES;

import java.util.SplittableRandom;

/** The stages from the eardrum to the summed nerve, at 100 kHz. */
final class Periphery {
    /** Noise at −110 dB SPL, the same in every run. It keeps states from turning subnormal, and slow, in silence. */
    private static final double FLOOR_PASCALS = 1e-10;

    private final SplittableRandom floor = new SplittableRandom(0);
    private final Biquads middleEar = new Biquads(Biquads.MIDDLE_EAR, 1);
    private final ControlPath control;
    private final ChirpFilter active;
    private final PassiveFilter passive;
    private final InnerHairCells hairCells;
    private final Adaptation adaptation;

    private final double[] sample = new double[1];
    private final float[] stapes = new float[BLOCK_SAMPLES];
    private int waiting;

    Periphery(HairCellHealth health, Kernel kernel) {
        control = new ControlPath(health, kernel);
        active = new ChirpFilter(kernel);
        passive = new PassiveFilter(kernel);
        hairCells = new InnerHairCells(health, kernel);
        adaptation = new Adaptation(kernel);
    }

    /** The summed rate for every whole block that has come in. The rest waits for the next call. */
    float[] push(float[] pascals) {
        float[] rates = new float[(waiting + pascals.length) / BLOCK_SAMPLES * BLOCK_SAMPLES];
        int done = 0;
        for (float pressure : pascals) {
            sample[0] = pressure + FLOOR_PASCALS * (2 * floor.nextDouble() - 1);
            middleEar.step(sample);
            stapes[waiting++] = (float) sample[0];
            if (waiting == BLOCK_SAMPLES) {
                runBlock(rates, done);
                done += BLOCK_SAMPLES;
                waiting = 0;
            }
        }
        return rates;
    }

    private void runBlock(float[] rates, int at) {
        control.run(stapes);
        active.run(stapes, control.tau);
        passive.run(stapes);
        hairCells.run(active.signal, passive.signal);
        adaptation.run(hairCells.signal, rates, at);
    }
}
