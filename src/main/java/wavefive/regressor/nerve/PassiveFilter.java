package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Bank.BLOCK_SAMPLES;
import static wavefive.regressor.nerve.Bank.BLOCK_SIZE;
import static wavefive.regressor.nerve.Bank.LANES;
import static wavefive.regressor.nerve.Fibre.CHIRP_SECTIONS;

/**
 * C2: the {@link ChirpFilter} held at its broadest tuning. With fixed coefficients its parts commute, so the sections'
 * gains are left to {@link #gain}, and their zeros at the Nyquist frequency are applied once for all fibres.
 */
final class PassiveFilter {
    /** The weight of a section's last input, where the present one has 1. */
    static final float[] LAST_INPUT_WEIGHT = Bank.row(f -> (zero(f) - 1) / (zero(f) + 1));

    /** These two and the states have a row for each section. */
    static final float[] STEP_WEIGHT = Bank.rows(CHIRP_SECTIONS, (f, k) -> 1 - damping(f, k) * scale(f, k));

    static final float[] OUTPUT_WEIGHT = Bank.rows(CHIRP_SECTIONS, (f, k) -> -stiffness(f, k) * scale(f, k));

    final float[] lastOutput = new float[CHIRP_SECTIONS * LANES];
    final float[] lastStep = new float[CHIRP_SECTIONS * LANES];
    /** The result: a block, short of the factor {@link #gain}. */
    final float[] signal = new float[BLOCK_SIZE];

    private final double[] lastTerms = new double[CHIRP_SECTIONS];
    private final Kernel kernel;
    private float lastInput;

    PassiveFilter(Kernel kernel) {
        this.kernel = kernel;
    }

    static double gain(Fibre fibre) {
        double gain = ChirpFilter.gain(fibre);
        for (int k = 0; k < CHIRP_SECTIONS; k++) {
            gain *= (1 + zero(fibre)) * scale(fibre, k);
        }
        return gain;
    }

    void run(float[] input) {
        for (int n = 0; n < BLOCK_SAMPLES; n++) {
            double x = input[n];
            for (int k = 0; k < CHIRP_SECTIONS; k++) {
                double pairSum = x + lastTerms[k];
                lastTerms[k] = x;
                x = pairSum;
            }
            kernel.filterPassive(this, (float) x, lastInput, n * LANES);
            lastInput = (float) x;
        }
    }

    private static double zero(Fibre fibre) {
        return fibre.zero(1 / fibre.tauMin()) / fibre.bilinear();
    }

    private static double damping(Fibre fibre, int section) {
        return (1 / fibre.tauMin() + fibre.extraDamping(section)) / fibre.bilinear();
    }

    private static double stiffness(Fibre fibre, int section) {
        return Math.pow(damping(fibre, section), 2) + Math.pow(fibre.poleOmega(section) / fibre.bilinear(), 2);
    }

    private static double scale(Fibre fibre, int section) {
        return 4 / (1 + 2 * damping(fibre, section) + stiffness(fibre, section));
    }
}
