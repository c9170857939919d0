package wavefive.dsp;

/** A Kaiser-windowed sinc low-pass, tabulated for evenly spaced positions between two samples. */
final class SincKernel {
    /** Puts the stop band 86 dB down. */
    private static final double BETA = 8.6;

    private final float[][] taps;
    private final int halfWidth;

    /**
     * @param bandwidth the cut-off as a share of the input's Nyquist frequency, at most 1
     * @param phases row p is for p/phases of a sample, from 0 to 1 inclusive
     */
    SincKernel(double bandwidth, int zeroCrossings, int phases) {
        double reach = zeroCrossings / bandwidth;
        halfWidth = (int) Math.ceil(2 * reach / FourSums.MAX_WIDTH) * FourSums.MAX_WIDTH / 2;
        taps = new float[phases + 1][];
        for (int phase = 0; phase <= phases; phase++) {
            double[] row = new double[2 * halfWidth];
            for (int i = 0; i < row.length; i++) {
                double distance = i - (halfWidth - 1) - (double) phase / phases;
                double angle = Math.PI * bandwidth * distance;
                double inside = 1 - distance * distance / (reach * reach);
                row[i] =
                        inside <= 0 ? 0 : (angle == 0 ? 1 : Math.sin(angle) / angle) * bessel(BETA * Math.sqrt(inside));
            }
            // Every row sums to 1, so that a constant stays constant whatever the phase.
            taps[phase] = Signals.scaled(Signals.toFloats(row), 1 / (Signals.mean(row) * row.length));
        }
    }

    /** A value depends on this many samples to each side. */
    int halfWidth() {
        return halfWidth;
    }

    /** The signal at the positions origin + n · step, from n = {@code from} on. Samples outside it count as zero. */
    float[] sample(float[] x, double origin, double step, long from, int count) {
        float[] y = new float[count];
        int begin = 0;
        int end = count;
        for (; begin < end && !isInside(x, origin + (from + begin) * step); begin++) {
            y[begin] = valueAt(x, origin + (from + begin) * step);
        }
        for (; begin < end && !isInside(x, origin + (from + end - 1) * step); end--) {
            y[end - 1] = valueAt(x, origin + (from + end - 1) * step);
        }
        if (Simd.AVAILABLE) {
            var sums = new FourSums();
            for (int i = begin; i < end; i += 4) {
                for (int k = 0; k < 4; k++) {
                    // A last group that is not full repeats its last position.
                    double position = origin + (from + Math.min(i + k, end - 1)) * step;
                    sums.weights[k] = row(position);
                    sums.firsts[k] = first(position);
                }
                sums.weigh(x);
                for (int k = 0; k < 4; k++) {
                    y[Math.min(i + k, end - 1)] = sums.sum(k);
                }
            }
        } else {
            for (int i = begin; i < end; i++) {
                y[i] = valueAt(x, origin + (from + i) * step);
            }
        }
        return y;
    }

    private float[] row(double position) {
        return taps[(int) ((position - Math.floor(position)) * (taps.length - 1) + 0.5)];
    }

    private int first(double position) {
        return (int) Math.floor(position) - (halfWidth - 1);
    }

    private boolean isInside(float[] x, double position) {
        return first(position) >= 0 && first(position) + 2 * halfWidth <= x.length;
    }

    private float valueAt(float[] x, double position) {
        float[] row = row(position);
        int first = first(position);
        if (!isInside(x, position)) {
            float sum = 0;
            for (int i = Math.max(0, -first); i < Math.min(row.length, x.length - first); i++) {
                sum += row[i] * x[first + i];
            }
            return sum;
        }
        // Four sums let the processor overlap the additions.
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int i = 0; i < row.length - 3; i += 4) {
            a += row[i] * x[first + i];
            b += row[i + 1] * x[first + i + 1];
            c += row[i + 2] * x[first + i + 2];
            d += row[i + 3] * x[first + i + 3];
        }
        return (a + b) + (c + d);
    }

    /** The modified Bessel function I₀, by its power series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
