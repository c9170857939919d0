package wavefive.regressor.nerve;

import wavefive.dsp.Simd;

/**
 * The inner loops that the compiler cannot turn into vector code by itself. {@link PlainKernel} is the one to read;
 * {@link VectorKernel} does the same many lanes at a time. An {@code at} is the index at which a row begins.
 */
interface Kernel {
    static Kernel fastest() {
        return Simd.AVAILABLE ? new VectorKernel() : new PlainKernel();
    }

    /** How many lanes {@link #resonate} takes at once. */
    int width();

    /** One sample through the three complex one-pole stages. */
    void filterWideBand(ControlPath c, float input, float lastInput);

    /** The outer hair cell's Boltzmann function, and its low-pass. */
    void saturate(ControlPath c);

    /** Sets both time constants from the smoothed saturation. */
    void retune(ControlPath c, int at);

    /** Takes up the gains booked in this row, and works out the next booking. */
    void renewGain(ControlPath c, int at);

    /** Sets one row of damping and zero. */
    void tune(ChirpFilter f, float[] tau, int at);

    /** The whole block through one section, whose constants and states for this lane are at {@code slot}. */
    void resonate(ChirpFilter f, int slot, int lane);

    /** One sample through all sections. */
    void filterPassive(PassiveFilter f, float input, float lastInput, int at);

    /** Replaces each x of a block by ln(1 + |x|) with the sign of x. */
    void compress(float[] block);

    /** The membrane's low-pass, and the synapse's input gain. */
    void lowPass(InnerHairCells h, int at);

    /** Drains and refills the stores, and turns a row of permeability into release. */
    void release(InnerHairCells h, int at);

    /** For each lane, the sum over the rows of {@code weights} times as many rows from {@code at} on. */
    void weigh(float[] rows, int at, float[] weights, float[] sums);

    /** Weighs {@link Adaptation#SPAN} rows into a row of rates, and sums these after refractoriness. */
    float sumFiring(float[] rows, float[] weights);
}
