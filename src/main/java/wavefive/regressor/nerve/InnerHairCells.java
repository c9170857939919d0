package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.FibreBank.BLOCK_SIZE;
import static wavefive.regressor.nerve.FibreBank.LANES;

import java.util.function.ToDoubleFunction;

/**
 * From the two chirp filters to the transmitter that the synapse releases, without the travelling wave's delay.
 *
 * <p>Steps with no memory are flat loops that the compiler turns into vector code by itself. It does so only for short
 * bodies with no branch: do not merge them.
 */
final class InnerHairCells {
    static final int LOW_PASS_ORDER = 7;
    private static final double ETA = Math.PI * 3000 / Fibre.RATE_HZ;
    static final float LOW_PASS_POLE = (float) ((1 - ETA) / (1 + ETA));

    static final float[] LOCAL_PERMEABILITY = synapseRow(Synapse::localPermeability);
    static final float[] GLOBAL_PERMEABILITY = synapseRow(Synapse::globalPermeability);
    static final float[] GLOBAL_CONCENTRATION = synapseRow(Synapse::globalConcentration);
    static final float[] SERIES_RESISTANCE = synapseRow(s -> 1 / s.localPermeability() + 1 / s.globalPermeability());
    static final float[] GLOBAL_RESISTANCE = synapseRow(s -> 1 / s.globalPermeability());
    static final float[] IMMEDIATE_STEP = synapseRow(s -> Fibre.STEP_SECONDS / s.immediateVolume());
    static final float[] LOCAL_STEP = synapseRow(s -> Fibre.STEP_SECONDS / s.localVolume());
    static final float[] PERMEABILITY_SCALE = synapseRow(s -> s.restingPermeability() / Math.log(2));

    /** The low-pass sections leave their own gain to this. */
    static final float[] INPUT_GAIN = synapseRow(s -> s.inputGain() * Math.pow(ETA / (1 + ETA), LOW_PASS_ORDER));

    final float[] lowPassStates = new float[LOW_PASS_ORDER * LANES];
    final float[] immediate = synapseRow(s -> s.restingRelease() / s.restingPermeability());
    /** How far the local store lies below the global one. A float holds this more finely than the store itself. */
    final float[] localDeficit = synapseRow(s -> s.restingRelease() / s.globalPermeability());

    /** A block: the potential, then the permeability, and at last the release per second. */
    final float[] signal = new float[BLOCK_SIZE];

    private final float[] scratch = new float[BLOCK_SIZE];
    private final float[] activeGain;
    private final Kernel kernel;

    InnerHairCells(HairCellHealth health, Kernel kernel) {
        this.kernel = kernel;
        activeGain = FibreBank.block(f -> 2000 * ChirpFilter.gain(f) * health.innerAt(f.cfHz()));
    }

    /** Takes the blocks of the filter that the control path tunes (C1), which it spoils, and of the fixed one (C2). */
    void run(float[] active, float[] passive, int polarity) {
        transduce(active, passive, -0.2f * polarity);
        for (int lane = 0; lane < LANES; lane += kernel.width()) {
            kernel.lowPass(this, lane);
        }
        kernel.rectifySoftly(signal);
        for (int at = 0; at < BLOCK_SIZE; at += LANES) {
            kernel.release(this, at);
        }
    }

    /** 0.1 · ln(1 + |x|) with the sign of x. Large negative swings count a third. The passive filter adds its part. */
    private void transduce(float[] x, float[] passive, float passiveWeight) {
        multiply(x, activeGain);
        asymmetry(x, signal, scratch);
        kernel.compress(x);
        float[] potential = signal;
        for (int i = 0; i < BLOCK_SIZE; i++) {
            potential[i] = potential[i] * x[i] + passiveWeight * passive[i];
        }
    }

    /** 0.1 · (1 + q) / (1 + 3q), where q is the negative swing to the power 4 / ln 10. */
    private static void asymmetry(float[] x, float[] factor, float[] fourthRoot) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float swing = 12.5f * (Math.abs(x[i]) - x[i]);
            float root = (float) Math.sqrt(swing);
            fourthRoot[i] = (float) Math.sqrt(root);
            factor[i] = swing * root;
        }
        // The power is 7/4 − 0.0128. The small part is a ratio, which matters near threshold.
        for (int i = 0; i < BLOCK_SIZE; i++) {
            factor[i] *= fourthRoot[i] * (1.11f + 0.89f * fourthRoot[i]);
        }
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float below = 1 + fourthRoot[i];
            factor[i] = (below + factor[i]) / (10 * below + 30 * factor[i]);
        }
    }

    private static void multiply(float[] x, float[] factor) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            x[i] *= factor[i];
        }
    }

    private static float[] synapseRow(ToDoubleFunction<Synapse> value) {
        return FibreBank.row(f -> value.applyAsDouble(Synapse.highSpontaneous(f)));
    }
}
