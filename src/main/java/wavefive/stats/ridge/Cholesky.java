package wavefive.stats.ridge;

import java.util.Arrays;

/** Solves symmetric positive semi-definite systems. An unknown that the ones before it make redundant is set to 0. */
final class Cholesky {
    /** Rows finished together, so that the rows above them pass through the cache once. A multiple of 4. */
    private static final int BLOCK = 16;

    private static final double REDUNDANT = 1e-13;

    private final double[][] upper;

    /** Reads the upper triangle alone, and overwrites it with the factor. */
    Cholesky(double[][] matrix) {
        upper = matrix;
        double[] diagonal = new double[matrix.length];
        Arrays.setAll(diagonal, i -> matrix[i][i]);
        for (int start = 0; start < matrix.length; start += BLOCK) {
            int end = Math.min(start + BLOCK, matrix.length);
            for (int k = 0; k < start; k += 4) {
                eliminateFour(k, start, end);
            }
            for (int i = start; i < end; i++) {
                finishRow(i, start, diagonal[i]);
            }
        }
    }

    private void eliminateFour(int k, int start, int end) {
        for (int i = start; i < end; i++) {
            Rows.addFour(upper[i], i, -upper[k][i], -upper[k + 1][i], -upper[k + 2][i], -upper[k + 3][i], upper, k);
        }
    }

    private void finishRow(int i, int start, double diagonal) {
        double[] row = upper[i];
        for (int k = start; k < i; k++) {
            Rows.add(row, i, -upper[k][i], upper[k]);
        }
        double scale = row[i] > REDUNDANT * diagonal ? 1 / Math.sqrt(row[i]) : 0;
        for (int j = i; j < row.length; j++) {
            row[j] *= scale;
        }
    }

    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = divide(x[i], i);
            Rows.add(x, i + 1, -x[i], upper[i]);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = divide(x[i] - Rows.dot(upper[i], x, i + 1), i);
        }
        return x;
    }

    private double divide(double value, int i) {
        return upper[i][i] == 0 ? 0 : value / upper[i][i];
    }
}
