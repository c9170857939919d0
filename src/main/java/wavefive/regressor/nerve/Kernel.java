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

    /** How many lanes a method takes at once if it is given a {@code lane}. */
    int width();

    /** Fills each row of a block with its sample times the factor. */
    void spread(float[] samples, float factor, float[] block);

    /** A sample through the three complex one-pole stages. */
    void filterWideBand(ControlPath c, float lastInput, float input);

    /** The outer hair cell's Boltzmann function and low-pass. */
    void saturate(ControlPath c);

    /** Sets both time constants, and works out the next booking. */
    void retune(ControlPath c, float[] tau, int at);

    /** Takes up the gains booked in this row, and sets the wide filter's coefficients. */
    void renewGain(ControlPath c, int at);

    /** Sets damping and zero for a block. */
    void tune(ChirpFilter f, float[] tau, int lane);

    /** The whole block through one section, whose constants and states for this lane are at {@code slot}. */
    void resonate(ChirpFilter f, int slot, int lane);

    /** The same for the filter with fixed tuning. */
    void resonatePassively(PassiveFilter f, float[] signal, int slot, int lane);

    /** Replaces each x of a block by ln(1 + |x|) with the sign of x. */
    void compress(float[] block);

    /** The whole block through the membrane's low-pass and the synapse's input gain. */
    void lowPass(InnerHairCells h, int lane);

    /** Replaces each y of a block by ln(1 + e^y). */
    void rectifySoftly(float[] block);

    /** Drains and refills the stores, and turns a row of permeability into release. */
    void release(InnerHairCells h, int at);

    /** For each lane, the sum over {@link PowerLawAdaptation#SPAN} frames of {@code weights} times as many rows from {@code at} on. */
    void weigh(float[] rows, int at, float[] weights, float[] sums);

    /** One sample of each of a row of signals through a section, in place. */
    void filter(Biquads.Section section, double[] samples, double[] firstStates, double[] secondStates);

    /**
     * For each sample of a frame, weighs {@link PowerLawAdaptation#SPAN} rows into a row of rates, and sums these after
     * refractoriness into {@link #width()} parts.
     */
    void sumFiring(float[] rows, float[] weights, float[] parts);
}
