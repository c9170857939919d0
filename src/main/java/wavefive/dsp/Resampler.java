package wavefive.dsp;

import java.util.Arrays;

/**
 * Band-limited change of rate by any ratio, with no delay: output sample i lies at input position i · from / to.
 * Outside the signal there is silence. Making one is slow; using one is safe from many threads.
 */
public final class Resampler {
    /** For sound: flat to 91 % of the lower Nyquist frequency. */
    public static final int SHARP = 32;
    /** For signals with little near the Nyquist frequency: flat to 72 % of it, and three times as fast. */
    public static final int QUICK = 10;

    /** Ratios with no short period are rounded to this grid, which errs by at most 1/8192 of a sample. */
    private static final int MAX_PHASES = 4096;

    private final double step;
    private final SincKernel kernel;

    /** @param zeroCrossings of the filter to each side, such as {@link #SHARP} */
    public Resampler(double fromHz, double toHz, int zeroCrossings) {
        this(fromHz, toHz, zeroCrossings, period(fromHz / toHz));
    }

    private Resampler(double fromHz, double toHz, int zeroCrossings, int phases) {
        if (!(fromHz > 0 && toHz > 0)) {
            throw new IllegalArgumentException("Rates must be positive, not " + fromHz + " and " + toHz);
        }
        step = fromHz / toHz;
        kernel = new SincKernel(Math.min(1, 1 / step), zeroCrossings, phases);
    }

    /** One whose output may start between two input samples. */
    public static Resampler forAnyStart(double fromHz, double toHz, int zeroCrossings) {
        return new Resampler(fromHz, toHz, zeroCrossings, MAX_PHASES);
    }

    /** The whole signal, as long in seconds as it was, to the nearest sample. */
    public float[] apply(float[] x) {
        return step == 1 ? x.clone() : apply(x, 0, Math.toIntExact(Math.round(x.length / step)));
    }

    /** {@code count} samples, of which the first lies at input position {@code start}: a whole one, unless made {@link #forAnyStart}. */
    public float[] apply(float[] x, double start, int count) {
        return kernel.sample(x, start, step, 0, count);
    }

    /** An output sample depends on this many input samples to each side. */
    public int reach() {
        return kernel.halfWidth();
    }

    /** A pass over a signal that arrives in blocks. */
    public Run start() {
        return new Run();
    }

    /** The state of one pass. Its outputs, joined, begin as {@link #apply(float[])} of the joined inputs does. */
    public final class Run {
        private float[] kept = new float[0];
        private long keptFrom;
        private long produced;

        private Run() {}

        /** All further output that the input so far settles: it trails the input by {@link #reach()} samples. */
        public float[] push(float[] block) {
            float[] x = Arrays.copyOf(kept, kept.length + block.length);
            System.arraycopy(block, 0, x, kept.length, block.length);
            long settled = (long) Math.ceil((keptFrom + x.length - reach()) / step);
            float[] y = kernel.sample(x, (double) -keptFrom, step, produced, (int) Math.max(0, settled - produced));
            produced += y.length;
            int dropped = Math.max(0, x.length - 2 * reach() - 1);
            kept = Arrays.copyOfRange(x, dropped, x.length);
            keptFrom += dropped;
            return y;
        }
    }

    /** After how many outputs the position is a whole number again. */
    private static int period(double step) {
        for (int outputs = 1; outputs < MAX_PHASES; outputs++) {
            if (Math.abs(outputs * step - Math.rint(outputs * step)) < 1e-12 * outputs) {
                return outputs;
            }
        }
        return MAX_PHASES;
    }
}
