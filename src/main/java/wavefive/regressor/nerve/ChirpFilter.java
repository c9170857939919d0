package wavefive.regressor.nerve;

import static java.util.Objects.requireNonNull;
import static wavefive.regressor.nerve.FibreBank.BLOCK_SIZE;
import static wavefive.regressor.nerve.FibreBank.LANES;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * C1: the tenth-order filter of the signal path. Dampings, frequencies and the zero are in units of the fibre's bilinear
 * constant. Each section carries its output and the output's last step, which keeps floats accurate at low CFs.
 */
final class ChirpFilter {
    static final int ZERO_TERMS = 7;

    static final float[] SECONDS_PER_UNIT = FibreBank.row(f -> 1 / f.bilinear());
    static final float[] MIDDLE_TAU = FibreBank.row(ChirpFilter::middleTau);
    /** The zero as a polynomial in (middle − τ) / (middle + τ), a row for each power. */
    static final float[] ZERO_POLYNOMIAL = zeroPolynomials();

    /** These and the four states have a row for each section. */
    static final float[] EXTRA_DAMPING =
            FibreBank.rows(Fibre.CHIRP_SECTIONS, (f, k) -> f.extraDamping(k) / f.bilinear());

    static final float[] POLE_SQUARED =
            FibreBank.rows(Fibre.CHIRP_SECTIONS, (f, k) -> Math.pow(f.poleOmega(k) / f.bilinear(), 2));

    final float[] lastInput = new float[Fibre.CHIRP_SECTIONS * LANES];
    final float[] lastPairSum = new float[Fibre.CHIRP_SECTIONS * LANES];
    final float[] lastOutput = new float[Fibre.CHIRP_SECTIONS * LANES];
    final float[] lastStep = new float[Fibre.CHIRP_SECTIONS * LANES];

    final float[] damping = new float[BLOCK_SIZE];
    final float[] zero = new float[BLOCK_SIZE];
    /** The block being filtered, and then the result, short of the factor {@link #gain}. */
    final float[] signal = new float[BLOCK_SIZE];

    private final Kernel kernel;

    ChirpFilter(Kernel kernel) {
        this.kernel = kernel;
    }

    static double gain(Fibre fibre) {
        return fibre.chirpGain() / Math.pow(4 * fibre.bilinear(), Fibre.CHIRP_SECTIONS);
    }

    /** Filters the samples with a block of time constants. */
    void run(float[] input, int polarity, float[] tau) {
        for (int lane = 0; lane < LANES; lane += kernel.width()) {
            kernel.tune(this, tau, lane);
        }
        kernel.spread(input, polarity, signal);
        for (int section = 0; section < Fibre.CHIRP_SECTIONS; section++) {
            for (int lane = 0; lane < LANES; lane += kernel.width()) {
                kernel.resonate(this, section * LANES + lane, lane);
            }
        }
    }

    private static double middleTau(Fibre fibre) {
        return Math.sqrt(fibre.tauMin() * fibre.tauMax());
    }

    private static float[] zeroPolynomials() {
        Map<Fibre, double[]> fits = FibreBank.FIBRES.stream().collect(Collectors.toMap(f -> f, ChirpFilter::fitZero));
        return FibreBank.rows(ZERO_TERMS, (f, power) -> requireNonNull(fits.get(f))[power]);
    }

    /** Interpolates at Chebyshev nodes, which leaves a relative error near 10⁻⁴. */
    private static double[] fitZero(Fibre fibre) {
        double middle = middleTau(fibre);
        double reach = (middle - fibre.tauMin()) / (middle + fibre.tauMin());
        double[] nodes = IntStream.range(0, ZERO_TERMS)
                .mapToDouble(i -> -reach * Math.cos(Math.PI * (i + 0.5) / ZERO_TERMS))
                .toArray();
        double[] zeros = Arrays.stream(nodes)
                .map(u -> fibre.zero((1 + u) / (1 - u) / middle) / fibre.bilinear())
                .toArray();
        return new PolynomialFunctionLagrangeForm(nodes, zeros).getCoefficients();
    }
}
