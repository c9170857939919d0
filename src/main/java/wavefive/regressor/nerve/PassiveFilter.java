package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Fibre.CHIRP_SECTIONS;
import static wavefive.regressor.nerve.FibreBank.BLOCK_SAMPLES;
import static wavefive.regressor.nerve.FibreBank.BLOCK_SIZE;
import static wavefive.regressor.nerve.FibreBank.LANES;

/**
 * C2: the {@link ChirpFilter} held at its broadest tuning. With fixed coefficients its parts commute, so the sections'
 * gains are left to {@link #gain}, and their zeros at the Nyquist frequency are applied once for all fibres.
 */
final class PassiveFilter {
    /** The weight of a section's last input, where the present one has 1. */
    static final float[] LAST_INPUT_WEIGHT = FibreBank.row(f -> (zero(f) - 1) / (zero(f) + 1));

    /** These two and the states have a row for each section. */
    static final float[] STEP_WEIGHT = FibreBank.rows(CHIRP_SECTIONS, (f, k) -> 1 - damping(f, k) * scale(f, k));

    static final float[] OUTPUT_WEIGHT = FibreBank.rows(CHIRP_SECTIONS, (f, k) -> -stiffness(f, k) * scale(f, k));

    private static final float[] GAIN = FibreBank.block(f -> gain(f) * f.cfHz() * Math.sqrt(0.1));

    final float[] lastInput = new float[CHIRP_SECTIONS * LANES];
    final float[] lastOutput = new float[CHIRP_SECTIONS * LANES];
    final float[] lastStep = new float[CHIRP_SECTIONS * LANES];

    private final double[] lastTerms = new double[CHIRP_SECTIONS];
    private final float[] smoothed = new float[BLOCK_SAMPLES];
    private final Kernel kernel;

    PassiveFilter(Kernel kernel) {
        this.kernel = kernel;
    }

    private static double gain(Fibre fibre) {
        double gain = ChirpFilter.gain(fibre);
        for (int k = 0; k < CHIRP_SECTIONS; k++) {
            gain *= (1 + zero(fibre)) * scale(fibre, k);
        }
        return gain;
    }

    /** Fills a block with ln(1 + x²) of the output x, with its sign. Inverting the sound only inverts this. */
    void run(float[] input, float[] signal) {
        for (int n = 0; n < BLOCK_SAMPLES; n++) {
            double x = input[n];
            for (int k = 0; k < CHIRP_SECTIONS; k++) {
                double pairSum = x + lastTerms[k];
                lastTerms[k] = x;
                x = pairSum;
            }
            smoothed[n] = (float) x;
        }
        kernel.spread(smoothed, 1, signal);
        for (int section = 0; section < CHIRP_SECTIONS; section++) {
            for (int lane = 0; lane < LANES; lane += kernel.width()) {
                kernel.resonatePassively(this, signal, section * LANES + lane, lane);
            }
        }
        square(signal);
        kernel.compress(signal);
    }

    private static void square(float[] x) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            float scaled = x[i] * GAIN[i];
            x[i] = scaled * Math.abs(scaled);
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
