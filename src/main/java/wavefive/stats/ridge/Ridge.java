package wavefive.stats.ridge;

import java.util.Arrays;
import java.util.List;

/**
 * Regularised regression on delayed inputs (Crosse et al. 2016), with mTRFpy's conventions: lags never cross trials,
 * covariances are averaged over trials, and the bias goes unpenalised. Signals are neither centred nor scaled.
 */
public record Ridge(Lags lags, Penalty penalty, Scale scale) {
    public enum Penalty {
        /** The squares of the weights. */
        RIDGE,
        /** Half the squared steps of each input's weights from lag to lag. */
        TIKHONOV
    }

    /** What lambda is multiplied by. */
    public sealed interface Scale {
        /** The sample rate, as in mTRFpy. */
        record Rate(double hertz) implements Scale {}

        /** The mean eigenvalue of the training inputs' covariance, which frees lambda of units (Etard et al. 2022). */
        record MeanEigenvalue() implements Scale {}
    }

    Model fit(List<RidgeTrial> trials, double lambda) {
        return fit(Covariances.of(trials, lags), lambda);
    }

    Model fit(Covariances training, double lambda) {
        double[][] coefficients = solve(training, lambda, new double[training.xx.length][training.xx.length]);
        double[][][] weights = new double[coefficients.length][training.inputs][lags.count()];
        double[] bias = new double[coefficients.length];
        for (int o = 0; o < coefficients.length; o++) {
            int last = coefficients[o].length - 1;
            for (int column = 0; column < last; column++) {
                weights[o][column % training.inputs][column / training.inputs] = coefficients[o][column];
            }
            bias[o] = coefficients[o][last];
        }
        return new Model(lags, weights, bias);
    }

    /** For each output, one coefficient for each column of the design matrix. */
    double[][] solve(Covariances training, double lambda, double[][] scratch) {
        int columns = scratch.length - 1;
        double trace = 0;
        for (int i = 0; i <= columns; i++) {
            System.arraycopy(training.xx[i], i, scratch[i], i, scratch.length - i);
            trace += i < columns ? scratch[i][i] : 0;
        }
        double strength = lambda * (scale instanceof Scale.Rate rate ? rate.hertz * training.trials : trace / columns);
        for (int i = 0; i < columns; i++) {
            int next = i + training.inputs;
            if (penalty == Penalty.RIDGE) {
                scratch[i][i] += strength;
            } else if (next < columns) {
                scratch[i][i] += strength / 2;
                scratch[next][next] += strength / 2;
                scratch[i][next] -= strength / 2;
            }
        }
        return Arrays.stream(training.xy).map(new Cholesky(scratch)::solve).toArray(double[][]::new);
    }
}
