package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.InputException;
import wavefive.io.Parallel;

/** The strongest principal components of the EEG in a band. No envelope plays a part in them. */
final class PrincipalComponents {
    /** Of the largest variance. Below it lies only rounding, as with an average reference. */
    private static final double LEAST_SHARE = 1e-8;

    private final double[][] axes;

    PrincipalComponents(List<DecoderTrial> trials, DecoderBand band, int most) {
        int channels = trials.get(0).eeg().length;
        var total =
                Parallel.map(trials, trial -> MatrixUtils.createRealMatrix(products(filtered(trial, band)))).stream()
                        .reduce((a, b) -> a.add(b))
                        .orElseThrow();
        if (!(total.getTrace() > 0)) {
            throw new InputException("The scalp channels are flat or hold values that are no numbers.");
        }
        var eigen = new EigenDecompositionSymmetric(total.scalarMultiply(1 / total.getTrace()));
        double largest = Arrays.stream(eigen.getEigenvalues()).max().orElseThrow();
        axes = IntStream.range(0, channels)
                .filter(i -> eigen.getEigenvalue(i) > LEAST_SHARE * largest)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i)))
                .limit(most)
                .map(i -> eigen.getEigenvector(i).toArray())
                .toArray(double[][]::new);
    }

    static double[][] filtered(DecoderTrial trial, DecoderBand band) {
        return Arrays.stream(trial.eeg())
                .map(channel -> band.filtered(channel, trial.rateHz()))
                .toArray(double[][]::new);
    }

    /** Divides a signal whose mean is zero by its standard deviation, in place. A flat one stays flat. */
    static double[] standardised(double[] x) {
        double deviation = Math.sqrt(Signals.variance(x));
        Arrays.setAll(x, i -> deviation > 0 ? x[i] / deviation : 0);
        return x;
    }

    int count() {
        return axes.length;
    }

    /** Each with unit variance in this trial. */
    double[][] of(double[][] eeg) {
        double[][] scores = new double[axes.length][eeg[0].length];
        for (int p = 0; p < axes.length; p++) {
            for (int c = 0; c < eeg.length; c++) {
                Vectors.add(scores[p], axes[p][c], eeg[c]);
            }
            standardised(scores[p]);
        }
        return scores;
    }

    private static double[][] products(double[][] eeg) {
        double[][] products = new double[eeg.length][eeg.length];
        for (int a = 0; a < eeg.length; a++) {
            for (int b = 0; b <= a; b++) {
                products[a][b] = Vectors.dot(eeg[a], eeg[b]);
                products[b][a] = products[a][b];
            }
        }
        return products;
    }
}
