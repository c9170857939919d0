package wavefive.stats.ridge;

import java.util.Arrays;
import java.util.List;

/**
 * X'X, X'y and y'y, summed over trials. The design matrix X, which is never built, has a block of inputs for each lag
 * and then a column of ones. Only the upper triangle of X'X is valid.
 */
final class Covariances {
    final int inputs;
    final double[][] xx;
    final double[][] xy;
    private final double[] yy;
    int trials;

    private Covariances(int inputs, int columns, int outputs) {
        this.inputs = inputs;
        xx = new double[columns][columns];
        xy = new double[outputs][columns];
        yy = new double[outputs];
    }

    /**
     * Only the rows of the first lag are sums over time. Delaying two columns by one more sample changes their product
     * by just the sample that enters at the start and the one that leaves at the end, which gives all the other rows.
     */
    static Covariances of(List<RidgeTrial> trials, Lags lags) {
        int inputs = trials.get(0).inputs().length;
        int bias = inputs * lags.count();
        var sums = new Covariances(inputs, bias + 1, trials.get(0).outputs().length);
        double[] totals = new double[bias + 1];
        double[][] edges = new double[bias - inputs][bias + 1];
        for (RidgeTrial trial : trials) {
            sums.add(trial, lags, totals, edges);
        }
        for (int i = inputs; i < bias; i++) {
            for (int j = i; j < bias; j++) {
                sums.xx[i][j] = sums.xx[i - inputs][j - inputs] + edges[i - inputs][j - inputs];
            }
        }
        for (int i = 0; i <= bias; i++) {
            sums.xx[i][bias] = totals[i];
        }
        return sums;
    }

    static Covariances sum(List<Covariances> parts) {
        Covariances first = parts.get(0);
        var sum = new Covariances(first.inputs, first.xx.length, first.yy.length);
        for (Covariances part : parts) {
            for (int i = 0; i < sum.xx.length; i++) {
                Rows.add(sum.xx[i], i, 1, part.xx[i]);
            }
            for (int o = 0; o < sum.yy.length; o++) {
                Rows.add(sum.xy[o], 0, 1, part.xy[o]);
                sum.yy[o] += part.yy[o];
            }
            sum.trials += part.trials;
        }
        return sum;
    }

    private void add(RidgeTrial trial, Lags lags, double[] totals, double[][] edges) {
        if (trial.inputs().length != inputs || trial.outputs().length != yy.length) {
            throw new IllegalArgumentException("All trials must have the same inputs and outputs");
        }
        int samples = trial.samples();
        double[] tape = backwards(trial, lags);
        double[][] rows = new double[4][xx.length];
        for (int t = 0; t < samples; t += 4) {
            for (int k = 0; k < 4; k++) {
                designRow(tape, samples - 1 - t - k, rows[k]);
            }
            addRows(rows, trial.outputs(), t);
            Rows.addFour(totals, 0, 1, 1, 1, 1, rows, 0);
        }
        designRow(tape, samples, rows[0]);
        designRow(tape, 0, rows[1]);
        for (int i = 0; i < edges.length; i++) {
            Rows.add(edges[i], i, rows[0][i], rows[0]);
            Rows.add(edges[i], i, -rows[1][i], rows[1]);
        }
        for (int o = 0; o < yy.length; o++) {
            yy[o] += Rows.dot(trial.outputs()[o], trial.outputs()[o], 0);
        }
        trials++;
    }

    private void addRows(double[][] rows, double[][] outputs, int t) {
        for (int i = 0; i < inputs; i++) {
            Rows.addFour(xx[i], i, rows[0][i], rows[1][i], rows[2][i], rows[3][i], rows, 0);
        }
        for (int o = 0; o < outputs.length; o++) {
            double[] y = outputs[o];
            Rows.addFour(xy[o], 0, y[t], at(y, t + 1), at(y, t + 2), at(y, t + 3), rows, 0);
        }
    }

    /** The inputs interleaved and reversed in time, so that each row of X is one stretch of the array. */
    private double[] backwards(RidgeTrial trial, Lags lags) {
        int steps = trial.samples() + lags.count();
        double[] tape = new double[steps * inputs];
        for (int i = 0; i < inputs; i++) {
            for (int step = 0; step < steps; step++) {
                tape[step * inputs + i] = at(trial.inputs()[i], trial.samples() - 1 - lags.first() - step);
            }
        }
        return tape;
    }

    private void designRow(double[] tape, int beforeLast, double[] row) {
        if (beforeLast < 0) {
            Arrays.fill(row, 0);
        } else {
            System.arraycopy(tape, beforeLast * inputs, row, 0, row.length - 1);
            row[row.length - 1] = 1;
        }
    }

    private static double at(double[] x, int t) {
        return t >= 0 && t < x.length ? x[t] : 0;
    }

    /** Pearson's r between outputs and predictions over these trials joined, averaged over the outputs. */
    double meanAccuracy(double[][] coefficients) {
        int bias = xx.length - 1;
        double samples = xx[bias][bias];
        double sum = 0;
        for (int o = 0; o < yy.length; o++) {
            double[] w = coefficients[o];
            double total = 0;
            double squares = 0;
            for (int i = 0; i <= bias; i++) {
                total += w[i] * xx[i][bias];
                squares += w[i] * (w[i] * xx[i][i] + 2 * Rows.dot(xx[i], w, i + 1));
            }
            double y = xy[o][bias];
            double spreads = (squares - total * total / samples) * (yy[o] - y * y / samples);
            sum += spreads > 0 ? (Rows.dot(w, xy[o], 0) - total * y / samples) / Math.sqrt(spreads) : 0;
        }
        return sum / yy.length;
    }
}
