package wavefive.analysis.attention;

/** Symmetric matrices that are constant along their diagonals, given by their first row. */
final class Toeplitz {
    private Toeplitz() {}

    /** By Levinson's recursion, in time that grows with the square of the size. The matrix is positive definite. */
    static double[] solve(double[] row, double[] right) {
        double[] predictor = new double[row.length];
        double[] x = new double[row.length];
        predictor[0] = 1;
        double error = row[0];
        x[0] = right[0] / error;
        for (int n = 1; n < row.length; n++) {
            double reflection = 0;
            double missing = right[n];
            for (int i = 0; i < n; i++) {
                reflection -= predictor[i] * row[n - i];
                missing -= x[i] * row[n - i];
            }
            reflection /= error;
            for (int i = 0; 2 * i <= n; i++) {
                double low = predictor[i];
                double high = predictor[n - i];
                predictor[i] = low + reflection * high;
                predictor[n - i] = high + reflection * low;
            }
            error *= 1 - reflection * reflection;
            double step = missing / error;
            for (int i = 0; i <= n; i++) {
                x[i] += step * predictor[n - i];
            }
        }
        return x;
    }

    /** The product of x, the matrix and x. */
    static double quadratic(double[] row, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double earlier = 0;
            for (int j = 0; j < i; j++) {
                earlier += row[i - j] * x[j];
            }
            sum += x[i] * (row[0] * x[i] + 2 * earlier);
        }
        return sum;
    }
}
