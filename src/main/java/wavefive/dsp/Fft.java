package wavefive.dsp;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The Fourier transform of real signals of one even size. A spectrum holds bins 0 to size/2, with bin k's real part
 * at index 2k and its imaginary part at 2k + 1. Making one is slow; using one is safe from many threads.
 */
public final class Fft {
    /** Shorter transforms would not repay the compiling of the vector code. */
    private static final int LEAST_FOR_VECTORS = 1024;

    /** Takes its arguments as {@link #forward} and {@link #inverse} do. */
    interface Plan {
        double[] forward(double[] signal);

        double[] inverse(double[] spectrum);
    }

    private final int size;
    private final Plan plan;

    public Fft(int size) {
        if (size < 2 || size % 2 != 0) {
            throw new IllegalArgumentException("The size must be even and positive, not " + size);
        }
        this.size = size;
        boolean suitsVectors = size >= LEAST_FOR_VECTORS && size % 8 == 0 && size == fastSize(size);
        this.plan =
                suitsVectors && Simd.AVAILABLE && FftStage.fitsProcessor() ? new VectorFft(size) : new AnySize(size);
    }

    /** The least even size from {@code samples} up that has no prime factor above 5. */
    public static int fastSize(int samples) {
        long best = Long.MAX_VALUE;
        for (long fives = 2; fives < best; fives *= 5) {
            for (long threes = fives; threes < best; threes *= 3) {
                long size = threes;
                while (size < samples) {
                    size *= 2;
                }
                best = Math.min(best, size);
            }
        }
        return Math.toIntExact(best);
    }

    public int size() {
        return size;
    }

    public int bins() {
        return size / 2 + 1;
    }

    /** The spectrum of a signal, padded with zeros to the size. */
    public double[] forward(double[] signal) {
        if (signal.length > size) {
            throw new IllegalArgumentException(signal.length + " samples do not fit a transform of " + size);
        }
        return plan.forward(signal);
    }

    /** The signal whose spectrum this is. */
    public double[] inverse(double[] spectrum) {
        return plan.inverse(spectrum);
    }

    private record AnySize(int size, DoubleFFT_1D library) implements Plan {
        static {
            // We spread whole jobs over the cores. The library's own pool would fight ours and keep the JVM alive.
            ConcurrencyUtils.setNumberOfThreads(1);
        }

        AnySize(int size) {
            this(size, new DoubleFFT_1D(size));
        }

        @Override
        public double[] forward(double[] signal) {
            double[] spectrum = Arrays.copyOf(signal, size + 2);
            library.realForward(spectrum);
            spectrum[size] = spectrum[1];
            spectrum[1] = 0;
            return spectrum;
        }

        @Override
        public double[] inverse(double[] spectrum) {
            double[] signal = Arrays.copyOf(spectrum, size);
            signal[1] = spectrum[size];
            library.realInverse(signal, true);
            return signal;
        }
    }
}
