package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Bank.BLOCK_SIZE;
import static wavefive.regressor.nerve.Bank.LANES;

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
    static final float[] IMMEDIATE_STEP = synapseRow(s -> Fibre.STEP_SECONDS / s.immediateVolume());
    static final float[] LOCAL_STEP = synapseRow(s -> Fibre.STEP_SECONDS / s.localVolume());
    static final float[] PERMEABILITY_SCALE = synapseRow(s -> s.restingPermeability() / Math.log(2));

    /** The low-pass sections leave their own gain to this. */
    static final float[] INPUT_GAIN = synapseRow(s -> s.inputGain() * Math.pow(ETA / (1 + ETA), LOW_PASS_ORDER));

    private static final float[] PASSIVE_GAIN = Bank.block(f -> PassiveFilter.gain(f) * f.cfHz() * Math.sqrt(0.1));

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
        activeGain = Bank.block(f -> 2000 * ChirpFilter.gain(f) * health.innerAt(f.cfHz()));
    }

    /** Takes the blocks of the filter that the control path tunes (C1) and of the fixed one (C2), and spoils them. */
    void run(float[] active, float[] passive) {
        transduceActive(active);
        transducePassive(passive);
        for (int at = 0; at < BLOCK_SIZE; at += LANES) {
            kernel.lowPass(this, at);
        }
        rectifySoftly();
        for (int at = 0; at < BLOCK_SIZE; at += LANES) {
            kernel.release(this, at);
        }
    }

    /** 0.1 · ln(1 + |x|) with the sign of x. Large negative swings count a third. */
    private void transduceActive(float[] x) {
        multiply(x, activeGain);
        asymmetry(x, signal, scratch);
        kernel.compress(x);
        multiply(signal, x);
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

    /** Subtracts 0.2 · ln(1 + x²) with the sign of x. */
    private void transducePassive(float[] x) {
        float[] potential = signal;
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float scaled = x[i] * PASSIVE_GAIN[i];
            x[i] = scaled * Math.abs(scaled);
        }
        kernel.compress(x);
        for (int i = 0; i < BLOCK_SIZE; i++) {
            potential[i] -= 0.2f * x[i];
        }
    }

    /** ln(1 + e^y) = max(y, 0) + 2 artanh(1 / (1 + 2e^|y|)). An exponential that overflows does no harm. */
    private void rectifySoftly() {
        float[] y = signal;
        float[] t = scratch;
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float x = Math.abs(y[i]) * 0.125f;
            t[i] = 1 + x * (1 + x * (0.5f + x * (1f / 6 + x * (1f / 24))));
        }
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float squared = t[i] * t[i];
            float fourth = squared * squared;
            // The small term keeps the next square from turning subnormal, which is slow.
            t[i] = 0.5f / (0.5f + fourth * fourth) + 1e-12f;
        }
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float squared = t[i] * t[i];
            t[i] *= 2 + squared * (2f / 3 + squared * (2f / 5 + squared * (2f / 7)));
        }
        for (int i = 0; i < BLOCK_SIZE; i++) {
            y[i] = 0.5f * (y[i] + Math.abs(y[i])) + t[i];
        }
    }

    private static void multiply(float[] x, float[] factor) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            x[i] *= factor[i];
        }
    }

    private static float[] synapseRow(ToDoubleFunction<Synapse> value) {
        return Bank.row(f -> value.applyAsDouble(Synapse.highSpontaneous(f)));
    }
}
