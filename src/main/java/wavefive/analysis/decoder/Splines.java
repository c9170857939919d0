package wavefive.analysis.decoder;

import java.util.stream.IntStream;

/** Cubic B-splines on evenly spaced knots, by the recurrence of Cox and de Boor. */
final class Splines {
    private static final int DEGREE = 3;

    private Splines() {}

    /** By spline, then by lag. At each lag they sum to one. */
    static double[][] basis(int count, int lags) {
        int pieces = count - DEGREE;
        double[] knots = IntStream.range(0, count + DEGREE + 1)
                .mapToDouble(i -> Math.max(0, Math.min(pieces, i - DEGREE)))
                .toArray();
        double[][] basis = new double[count][lags];
        for (int lag = 0; lag < lags; lag++) {
            double x = (double) pieces * lag / (lags - 1);
            double[] values = new double[knots.length - 1];
            values[DEGREE + Math.min(pieces - 1, (int) x)] = 1;
            for (int degree = 1; degree <= DEGREE; degree++) {
                for (int i = 0; i + degree < values.length; i++) {
                    values[i] = values[i] * rise(x, knots[i], knots[i + degree])
                            + values[i + 1] * (1 - rise(x, knots[i + 1], knots[i + degree + 1]));
                }
            }
            for (int i = 0; i < count; i++) {
                basis[i][lag] = values[i];
            }
        }
        return basis;
    }

    private static double rise(double x, double from, double to) {
        return to > from ? (x - from) / (to - from) : 0;
    }
}
