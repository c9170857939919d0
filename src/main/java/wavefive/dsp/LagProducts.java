package wavefive.dsp;

import java.util.Arrays;

/** Sums of x[t] y[t + lag] for a range of lags, by transforms of short blocks. Safe from many threads. */
public final class LagProducts {
    private final int firstLag;
    private final int lags;
    private final Fft fft;

    public LagProducts(int firstLag, int lastLag) {
        this.firstLag = firstLag;
        this.lags = lastLag - firstLag + 1;
        this.fft = new Fft(8 * Integer.highestOneBit(lags));
    }

    public double[] of(double[] x, double[] y) {
        return of(new double[][] {x}, new double[][] {y}, 0, x.length)[0][0];
    }

    /** By row of x, row of y and lag, summed over t from {@code from} to before {@code to}. Beyond its ends y is 0. */
    public double[][][] of(double[][] x, double[][] y, int from, int to) {
        double[][][] sums = new double[x.length][y.length][fft.size() + 2];
        int block = fft.size() - lags + 1;
        for (int start = from; start < to; start += block) {
            double[][] right = new double[y.length][];
            for (int j = 0; j < y.length; j++) {
                right[j] = fft.forward(part(y[j], start + firstLag, fft.size()));
            }
            for (int i = 0; i < x.length; i++) {
                double[] left = fft.forward(part(x[i], start, Math.min(block, to - start)));
                for (int j = 0; j < y.length; j++) {
                    Spectra.addCross(left, right[j], sums[i][j]);
                }
            }
        }
        for (double[][] row : sums) {
            Arrays.setAll(row, j -> Arrays.copyOf(fft.inverse(row[j]), lags));
        }
        return sums;
    }

    /** The sums for every lag from 0, where both signals go round in a circle as long as the transform. */
    public static double[] circular(Fft fft, double[] spectrumOfX, double[] y) {
        double[] sum = new double[spectrumOfX.length];
        Spectra.addCross(spectrumOfX, fft.forward(y), sum);
        return fft.inverse(sum);
    }

    private static double[] part(double[] x, int start, int count) {
        double[] part = new double[count];
        int from = Math.max(0, start);
        int to = Math.min(x.length, start + count);
        if (from < to) {
            System.arraycopy(x, from, part, from - start, to - from);
        }
        return part;
    }
}
