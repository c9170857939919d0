package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Bank.BLOCK_SAMPLES;
import static wavefive.regressor.nerve.Bank.BLOCK_SIZE;
import static wavefive.regressor.nerve.Bank.LANES;

/**
 * The outer hair cells: a feedback loop in which the output of a wide filter shortens the time constants, both the
 * filter's own and the signal path's. The arrays are rows that the {@link Kernel} works on.
 */
final class ControlPath {
    static final int STAGES = 3;
    /** Makes the saturation rest at 1, an eighth of its ceiling. */
    static final float ASYMMETRY = (float) (7 / (1 + Math.E));
    /** The distance from rest at which the smoothed saturation has taken all of the amplifier's gain. */
    static final float FULL_DRIVE = 7 * 0.325f;

    private static final double SMOOTHING_ETA = Math.PI * 600 / Fibre.RATE_HZ;
    static final float SMOOTHING = (float) (SMOOTHING_ETA / (1 + SMOOTHING_ETA));

    /** A power of two above the longest group delay, which is 152 samples. */
    private static final int BOOKING_ROWS = 256;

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
    /** The last output of each stage, already turned by one sample's phase. */
    final float[] real = new float[STAGES * LANES];

    final float[] imaginary = new float[STAGES * LANES];
    final float[] output = new float[LANES];
    final float[] saturated = Bank.row(f -> 1);
    final float[] smoothedOnce = Bank.row(f -> 1);
    final float[] smoothedTwice = Bank.row(f -> 1);

    /** The gain that suits {@link #lambda}, and the group delay in samples after which it takes effect. */
    final float[] comingGain = new float[LANES];

    final float[] comingDelay = new float[LANES];
    /** A ring of the gains booked for coming samples, with 0 for none. */
    final float[] bookings = new float[BOOKING_ROWS * LANES];

    /** The result: a block of the signal path's time constant. */
    final float[] tau = new float[BLOCK_SIZE];

    private final Kernel kernel;
    private float lastInput;
    private int now;

    ControlPath(HairCellHealth health, Kernel kernel) {
        this.kernel = kernel;
        Bank.Entry tauAt = (f, activity) -> f.impaired(f.tauMax() * (0.05 + 0.95 * activity), health.outerAt(f.cfHz()));
        tauFloor = Bank.row(f -> tauAt.of(f, 0));
        tauSpan = Bank.row(f -> tauAt.of(f, 1) - tauAt.of(f, 0));
        lambdaFloor = Bank.row(f -> lambda(f, tauAt.of(f, 0)));
        lambdaSpan = Bank.row(f -> lambda(f, tauAt.of(f, 1)) - lambda(f, tauAt.of(f, 0)));
        lambda = Bank.row(f -> lambda(f, tauAt.of(f, 1)));
        gain = Bank.row(f -> Math.hypot(1, lambda(f, tauAt.of(f, 1)) * f.controlDetuning()));
    }

    /** Fills {@link #tau} from {@link Bank#BLOCK_SAMPLES} samples of the middle ear's output. */
    void run(float[] input) {
        for (int n = 0; n < BLOCK_SAMPLES; n++) {
            kernel.filterWideBand(this, input[n], lastInput);
            lastInput = input[n];
            kernel.saturate(this);
            kernel.retune(this, n * LANES);
            // No delay is under one sample, so this sample's gain is known before its booking is made.
            kernel.renewGain(this, now * LANES);
            book();
            now = (now + 1) % BOOKING_ROWS;
        }
    }

    private void book() {
        for (int lane = 0; lane < Bank.FIBRE_COUNT; lane++) {
            bookings[((now + (int) comingDelay[lane]) & (BOOKING_ROWS - 1)) * LANES + lane] = comingGain[lane];
        }
    }

    private static double lambda(Fibre fibre, double tau) {
        return 2 * fibre.theta(tau) * Fibre.RATE_HZ;
    }
}
