package wavefive.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import wavefive.dsp.Fft;

/**
 * The deconvolution of Shan, Cappelloni and Maddox (2024): Σ b·X*·Y over the mean of X*·X, where the weights b are the
 * trials' inverse variances, scaled to sum to 1. Each row of the regressor gives a response, and these are averaged.
 */
final class PublishedEstimator implements Estimator {
    private final Fft fft;
    private final HalfSums sums;
    private final double[] weights = new double[2];

    PublishedEstimator(Fft fft) {
        this.fft = fft;
        this.sums = new HalfSums(fft);
    }

    @Override
    public Runnable prepare(Observation observation) {
        double weight = observation.eeg().inverseVariance();
        double[] eeg = observation.eeg().spectrum(fft);
        List<double[]> rows =
                Arrays.stream(observation.rows()).map(fft::forward).toList();
        int polarity = observation.stream().polarity();
        return () -> {
            int half = sums.add(polarity, rows, eeg, weight);
            weights[half] += weight;
        };
    }

    @Override
    public Optional<Estimate> estimate() {
        List<List<CrossSpectrum>> rows = sums.poweredRows();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        double[][] halves = new double[2][2 * fft.bins()];
        for (List<CrossSpectrum> row : rows) {
            double[] power = row.get(0).plus(row.get(1)).guardedPower();
            for (int half = 0; half < 2; half++) {
                row.get(half).addQuotient((double) sums.trials() / rows.size(), power, halves[half]);
            }
        }
        return Optional.of(Estimate.ofHalves(
                new double[][] {CrossSpectrum.lags(fft, halves[0]), CrossSpectrum.lags(fft, halves[1])}, weights));
    }
}
