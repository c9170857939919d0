package wavefive.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * {@link Fft} with the Vector API. Even and odd samples are taken as one complex signal of half the size, whose
 * transform is Stockham's: each stage goes from one array to another, and no reordering follows.
 */
final class VectorFft implements Fft.Plan {
    private final int size;
    private final double[] firstRoots;
    private final List<FftStage> stages = new ArrayList<>();
    /** e^(−2πik/size) up to a quarter turn, which parts the even samples' spectrum from the odd ones'. */
    private final double[] roots;
    /** Kept, since a fresh array must be cleared and is not in the processor's cache. */
    private final ThreadLocal<double[]> scratch;

    /** @param size a multiple of 8 with no prime factor above 5 */
    VectorFft(int size) {
        this.size = size;
        scratch = ThreadLocal.withInitial(() -> new double[size]);
        firstRoots = FftStage.rootsForFours(size / 2);
        int length = size / 8;
        for (int radix : new int[] {4, 2, 3, 5}) {
            for (; length % radix == 0; length /= radix) {
                stages.add(new FftStage(radix, length, size / length));
            }
        }
        roots = new double[size / 2 + 2];
        for (int k = 0; 2 * k < roots.length; k++) {
            FftStage.putRoot(roots, 2 * k, (double) k / size);
        }
    }

    @Override
    public double[] forward(double[] signal) {
        double[] spectrum = new double[size + 2];
        double[] pairs = start(spectrum);
        System.arraycopy(signal, 0, pairs, 0, signal.length);
        Arrays.fill(pairs, signal.length, size, 0);
        part(transform(spectrum), spectrum);
        return spectrum;
    }

    /** The forward transform of the conjugate, conjugated. */
    @Override
    public double[] inverse(double[] spectrum) {
        double[] signal = new double[size];
        joinConjugated(spectrum, start(signal));
        double[] grouped = transform(signal);
        for (int k = 0; 2 * k < size; k++) {
            signal[2 * k] = grouped[real(k)];
            signal[2 * k + 1] = -grouped[real(k) + FftStage.LANES];
        }
        return signal;
    }

    /** Where the input must lie for the stages, which alternate between two arrays, to end in the scratch one. */
    private double[] start(double[] result) {
        return stages.size() % 2 == 0 ? result : scratch.get();
    }

    /** From complex pairs at the {@link #start} to the groups of {@link FftStage}. */
    private double[] transform(double[] result) {
        double[] to = start(result);
        double[] from = stages.size() % 2 == 0 ? scratch.get() : result;
        firstStage(to, from);
        for (FftStage stage : stages) {
            stage.apply(from, to);
            double[] filled = to;
            to = from;
            from = filled;
        }
        return from;
    }

    /** Of radix 4, so that each step fills one group. */
    private void firstStage(double[] x, double[] y) {
        int quarter = size / 4;
        for (int i = 0; i < quarter; i += 2) {
            double sumRe = x[i] + x[i + 2 * quarter];
            double sumIm = x[i + 1] + x[i + 1 + 2 * quarter];
            double gapRe = x[i] - x[i + 2 * quarter];
            double gapIm = x[i + 1] - x[i + 1 + 2 * quarter];
            double oddSumRe = x[i + quarter] + x[i + 3 * quarter];
            double oddSumIm = x[i + 1 + quarter] + x[i + 1 + 3 * quarter];
            double oddGapRe = x[i + quarter] - x[i + 3 * quarter];
            double oddGapIm = x[i + 1 + quarter] - x[i + 1 + 3 * quarter];
            y[4 * i] = sumRe + oddSumRe;
            y[4 * i + FftStage.LANES] = sumIm + oddSumIm;
            putTurned(gapRe + oddGapIm, gapIm - oddGapRe, 3 * i, y, 4 * i + 1);
            putTurned(sumRe - oddSumRe, sumIm - oddSumIm, 3 * i + 2, y, 4 * i + 2);
            putTurned(gapRe - oddGapIm, gapIm + oddGapRe, 3 * i + 4, y, 4 * i + 3);
        }
    }

    private void putTurned(double re, double im, int root, double[] y, int at) {
        y[at] = re * firstRoots[root] - im * firstRoots[root + 1];
        y[at + FftStage.LANES] = re * firstRoots[root + 1] + im * firstRoots[root];
    }

    /** The real signal's bins, each with its mirror image, from those of the complex signal. */
    private void part(double[] z, double[] spectrum) {
        for (int k = 0; 4 * k <= size; k++) {
            int own = real(k);
            int mirror = real(k == 0 ? 0 : size / 2 - k);
            double evenRe = 0.5 * (z[own] + z[mirror]);
            double evenIm = 0.5 * (z[own + FftStage.LANES] - z[mirror + FftStage.LANES]);
            double oddRe = 0.5 * (z[own + FftStage.LANES] + z[mirror + FftStage.LANES]);
            double oddIm = 0.5 * (z[mirror] - z[own]);
            double re = oddRe * roots[2 * k] - oddIm * roots[2 * k + 1];
            double im = oddRe * roots[2 * k + 1] + oddIm * roots[2 * k];
            spectrum[2 * k] = evenRe + re;
            spectrum[2 * k + 1] = evenIm + im;
            spectrum[size - 2 * k] = evenRe - re;
            spectrum[size - 2 * k + 1] = im - evenIm;
        }
    }

    /** Undoes {@link #part}, and scales for the inverse. */
    private void joinConjugated(double[] spectrum, double[] z) {
        double scale = 1.0 / size;
        z[0] = scale * (spectrum[0] + spectrum[size]);
        z[1] = scale * (spectrum[size] - spectrum[0]);
        for (int own = 2; 2 * own <= size; own += 2) {
            int mirror = size - own;
            double evenRe = scale * (spectrum[own] + spectrum[mirror]);
            double evenIm = scale * (spectrum[own + 1] - spectrum[mirror + 1]);
            double re = scale * (spectrum[own] - spectrum[mirror]);
            double im = scale * (spectrum[own + 1] + spectrum[mirror + 1]);
            double oddRe = re * roots[own] + im * roots[own + 1];
            double oddIm = im * roots[own] - re * roots[own + 1];
            z[own] = evenRe - oddIm;
            z[own + 1] = -evenIm - oddRe;
            z[mirror] = evenRe + oddIm;
            z[mirror + 1] = evenIm - oddRe;
        }
    }

    /** Where a number's real part lies among the groups. */
    private static int real(int k) {
        return k + (k & -FftStage.LANES);
    }
}
