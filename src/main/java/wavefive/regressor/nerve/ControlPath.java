package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.FibreBank.BLOCK_SAMPLES;
import static wavefive.regressor.nerve.FibreBank.LANES;

/**
 * The outer hair cells: a feedback loop in which the output of a wide filter shortens the time constants, both the
 * filter's own and the signal path's. The arrays are rows that the {@link Kernel} works on.
 *
 * <p>Both filters are retuned at every sample. On loud voices, a step of two samples in either gives errors of 4 % or more.
 */
final class ControlPath {
    static final int STAGES = 3;
    /** Makes the saturation rest at 1, an eighth of its ceiling. */
    static final float ASYMMETRY = (float) (7 / (1 + Math.E));
    /** The distance from rest at which the smoothed saturation has taken all of the amplifier's gain. */
    static final float FULL_DRIVE = 7 * 0.325f;

    private static final double SMOOTHING_ETA = Math.PI * 600 / Fibre.RATE_HZ;
    static final float SMOOTHING = (float) (SMOOTHING_ETA / (1 + SMOOTHING_ETA));

    /** A power of two above the longest group delay, which is 153 samples. */
    static final int BOOKING_ROWS = 256;

    final float[] cos = FibreBank.row(f -> Math.cos(f.controlRadians()));
    final float[] sin = FibreBank.row(f -> Math.sin(f.controlRadians()));
    final float[] detuningSquared = FibreBank.row(f -> Math.pow(f.controlDetuning(), 2));
    final float[] outputGain = FibreBank.row(f -> f.controlGain() / Math.pow(lambda(f, f.tauMax()), 3));

    /** The amplifier's activity is exp(this · drive). Both time constants are linear in the activity. */
    final float[] logActivityPerDrive =
            FibreBank.row(f -> Math.log((f.tauMin() / f.tauMax() - 0.05) / 0.95) / FULL_DRIVE);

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
    final float[] output = new float[LANES];

    final float[] saturated = FibreBank.row(f -> 1);
    final float[] smoothedOnce = FibreBank.row(f -> 1);
    final float[] smoothedTwice = FibreBank.row(f -> 1);

    /** The gain that suits {@link #lambda}, and the row of {@link #bookings} that lies a group delay ahead. */
    final float[] comingGain = new float[LANES];

    final int[] dueAt = new int[LANES];
    /** A ring of the gains booked for coming samples, with 0 for none. */
    final float[] bookings = new float[BOOKING_ROWS * LANES];

    /** The present row of the ring. */
    int now;

    private final Kernel kernel;
    private final int polarity;
    private float lastInput;

    ControlPath(HairCellHealth health, Kernel kernel, int polarity) {
        this.polarity = polarity;
        this.kernel = kernel;
        FibreBank.Entry tauAt =
                (f, activity) -> f.impaired(f.tauMax() * (0.05 + 0.95 * activity), health.outerAt(f.cfHz()));
        tauFloor = FibreBank.row(f -> tauAt.of(f, 0));
        tauSpan = FibreBank.row(f -> tauAt.of(f, 1) - tauAt.of(f, 0));
        lambdaFloor = FibreBank.row(f -> lambda(f, tauAt.of(f, 0)));
        lambdaSpan = FibreBank.row(f -> lambda(f, tauAt.of(f, 1)) - lambda(f, tauAt.of(f, 0)));
        lambda = FibreBank.row(f -> lambda(f, tauAt.of(f, 1)));
        gain = FibreBank.row(f -> Math.hypot(1, lambda(f, tauAt.of(f, 1)) * f.controlDetuning()));
        kernel.renewGain(this, 0);
    }

    /** Fills in the signal path's time constant from the middle ear's output. */
    void run(Mechanics.Block block) {
        float[] tau = block.tau(polarity);
        for (int n = 0; n < BLOCK_SAMPLES; n++) {
            float input = polarity * block.stapes[n];
            kernel.filterWideBand(this, lastInput, input);
            lastInput = input;
            kernel.saturate(this);
            kernel.retune(this, tau, n * LANES);
            book();
            kernel.renewGain(this, now * LANES);
            now = (now + 1) % BOOKING_ROWS;
        }
    }

    private void book() {
        for (int lane = 0; lane < FibreBank.FIBRE_COUNT; lane++) {
            bookings[dueAt[lane] + lane] = comingGain[lane];
        }
    }

    private static double lambda(Fibre fibre, double tau) {
        return 2 * fibre.theta(tau) * Fibre.RATE_HZ;
    }
}
