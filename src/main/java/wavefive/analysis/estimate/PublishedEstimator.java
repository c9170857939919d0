package wavefive.analysis.estimate;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Fft;

/**
 * The deconvolution of Shan, Cappelloni and Maddox (2024): Σ b·X*·Y over the mean of X*·X, where the weights b are the
 * trials' inverse variances, scaled to sum to 1. Each row of the regressor gives a response, and these are averaged.
 */
final class PublishedEstimator implements Estimator {
    private final Fft fft;
    private final @Nullable String channel;
    private final HalfSums sums;
    private final double[] weights = new double[2];

    /** @param channel null for the mean of the channels, which alone is halved */
    PublishedEstimator(Fft fft, @Nullable String channel) {
        this.fft = fft;
        this.channel = channel;
        this.sums = new HalfSums(fft, channel == null);
    }

    @Override
    public void add(Observation observation, PendingSums pending) {
        double weight = observation.eeg().inverseVariance();
        double[] eeg = observation.eeg().spectrum(channel, fft, false);
        List<double[]> rows = observation.rowSpectra(false);
        int polarity = observation.stream().polarity();
        pending.add(() -> {
            int half = sums.add(polarity, rows, eeg, weight);
            weights[half] += weight;
        });
    }

    @Override
    public Optional<Estimate> estimate() {
        List<List<CrossSpectrum>> rows = sums.poweredRows();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        double[][] halves = new double[2][2 * fft.bins()];
        for (List<CrossSpectrum> row : rows) {
            double[] power = HalfSums.whole(row).guardedPower();
            for (int half = 0; half < row.size(); half++) {
                row.get(half).addQuotient((double) sums.trials() / rows.size(), power, halves[half]);
            }
        }
        return Optional.of(Estimate.ofHalves(
                new double[][] {CrossSpectrum.lags(fft, halves[0]), CrossSpectrum.lags(fft, halves[1])}, weights));
    }
}
