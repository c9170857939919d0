package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Bank.BLOCK_SAMPLES;
import static wavefive.regressor.nerve.Bank.LANES;

/**
 * The outer hair cells: a feedback loop in which the output of a wide filter shortens the time constants, both the
 * filter's own and the signal path's. The arrays are rows that the {@link Kernel} works on.
 *
 * <p>The time constants follow a signal that is smoothed to 600 Hz, so they are set once for each pair of samples. They
 * are set for the middle of the pair: a value held from its start would be late by half a sample.
 */
final class ControlPath {
    static final int STAGES = 3;
    /** Makes the saturation rest at 1, an eighth of its ceiling. */
    static final float ASYMMETRY = (float) (7 / (1 + Math.E));
    /** The distance from rest at which the smoothed saturation has taken all of the amplifier's gain. */
    static final float FULL_DRIVE = 7 * 0.325f;

    private static final double SMOOTHING_ETA = Math.PI * 600 / Fibre.RATE_HZ;
    static final float SMOOTHING = (float) (SMOOTHING_ETA / (1 + SMOOTHING_ETA));

    /** A power of two above the longest group delay, which is 76 pairs. */
    static final int BOOKING_ROWS = 128;

    final float[] cos = Bank.row(f -> Math.cos(f.controlRadians()));
    final float[] sin = Bank.row(f -> Math.sin(f.controlRadians()));
    final float[] detuningSquared = Bank.row(f -> Math.pow(f.controlDetuning(), 2));
    final float[] outputGain = Bank.row(f -> f.controlGain() / Math.pow(lambda(f, f.tauMax()), 3));

    /** The amplifier's activity is exp(this · drive). Both time constants are linear in the activity. */
    final float[] logActivityPerDrive = Bank.row(f -> Math.log((f.tauMin() / f.tauMax() - 0.05) / 0.95) / FULL_DRIVE);

    final float[] tauFloor;
    final float[] tauSpan;
    final float[] lambdaFloor;
    final float[] lambdaSpan;

    /** Twice the wide filter's time constant, in samples. */
    final float[] lambda;

    final float[] gain;
    /** The filter's coefficients, which follow from {@link #lambda} and {@link #gain}. */
    final float[] keep = new float[LANES];

    final float[] feed = new float[LANES];
    final float[] outputScale = new float[LANES];
    /** The last output of each stage, already turned by one sample's phase. */
    final float[] real = new float[STAGES * LANES];

    final float[] imaginary = new float[STAGES * LANES];
    /** A row for each sample of the pair. */
    final float[] output = new float[2 * LANES];

    final float[] saturated = Bank.row(f -> 1);
    final float[] smoothedOnce = Bank.row(f -> 1);
    final float[] smoothedTwice = Bank.row(f -> 1);
    /** How far the smoothed saturation will be from rest in half a sample. */
    final float[] drive = new float[LANES];

    /** The gain that suits {@link #lambda}, and the row of {@link #bookings} that lies a group delay ahead. */
    final float[] comingGain = new float[LANES];

    final int[] dueAt = new int[LANES];
    /** A ring of the gains booked for coming pairs, with 0 for none. */
    final float[] bookings = new float[BOOKING_ROWS * LANES];

    /** The present row of the ring. */
    int now;

    private final Kernel kernel;
    private final int polarity;
    private float lastInput;
    private float inputBeforeLast;

    ControlPath(HairCellHealth health, Kernel kernel, int polarity) {
        this.polarity = polarity;
        this.kernel = kernel;
        Bank.Entry tauAt = (f, activity) -> f.impaired(f.tauMax() * (0.05 + 0.95 * activity), health.outerAt(f.cfHz()));
        tauFloor = Bank.row(f -> tauAt.of(f, 0));
        tauSpan = Bank.row(f -> tauAt.of(f, 1) - tauAt.of(f, 0));
        lambdaFloor = Bank.row(f -> lambda(f, tauAt.of(f, 0)));
        lambdaSpan = Bank.row(f -> lambda(f, tauAt.of(f, 1)) - lambda(f, tauAt.of(f, 0)));
        lambda = Bank.row(f -> lambda(f, tauAt.of(f, 1)));
        gain = Bank.row(f -> Math.hypot(1, lambda(f, tauAt.of(f, 1)) * f.controlDetuning()));
        kernel.renewGain(this, 0);
    }

    /**
     * Fills in the signal path's time constant from the middle ear's output. The loop runs
     * one sample behind, because a time constant acts on the signal path at once but on the loop a sample later.
     */
    void run(Mechanics.Block block) {
        float[] input = block.stapes;
        float[] tau = block.tau(polarity);
        for (int pair = 0; pair < BLOCK_SAMPLES / 2; pair++) {
            kernel.filterWideBand(this, inputBeforeLast, lastInput, polarity * input[2 * pair]);
            inputBeforeLast = polarity * input[2 * pair];
            lastInput = polarity * input[2 * pair + 1];
            kernel.saturate(this);
            kernel.smooth(this);
            kernel.retune(this, tau, pair * LANES);
            book();
            kernel.renewGain(this, now * LANES);
            now = (now + 1) % BOOKING_ROWS;
        }
    }

    private void book() {
        for (int lane = 0; lane < Bank.FIBRE_COUNT; lane++) {
            bookings[dueAt[lane] + lane] = comingGain[lane];
        }
    }

    private static double lambda(Fibre fibre, double tau) {
        return 2 * fibre.theta(tau) * Fibre.RATE_HZ;
    }
}
