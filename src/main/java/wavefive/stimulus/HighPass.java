package wavefive.stimulus;

import wavefive.dsp.IirFilter;

/** One causal pass of a Butterworth high-pass. Maddox and Lee (2018) used the first order at 1 kHz. */
public final class HighPass {
    private HighPass() {}

    /** Leaves the level as it falls. */
    public static float[] applyInPlace(float[] x, int rateHz, double cutoffHz, int order) {
        IirFilter.highPass(order, cutoffHz, rateHz).start().filterInPlace(x);
        return x;
    }
}
