package wavefive.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;

/**
 * Deconvolution by weighted least squares. Before the {@link LagFit}, regressor and EEG are both multiplied by the
 * root of the same {@link Weights}. A noisy moment thus leaves the numerator and the denominator alike.
 */
final class WeightedEstimator implements Estimator {
    private final Fft fft;
    private final HalfSums sums;

    WeightedEstimator(Fft fft) {
        this.fft = fft;
        this.sums = new HalfSums(fft);
    }

    @Override
    public Runnable prepare(Observation observation) {
        Weights weights = observation.eeg().weights();
        double[] eeg = observation.eeg().weightedSpectrum(fft);
        List<double[]> rows = Arrays.stream(observation.rows())
                .map(row -> fft.forward(weights.weighRow(row)))
                .toList();
        int polarity = observation.stream().polarity();
        return () -> sums.add(polarity, rows, eeg, 1);
    }

    @Override
    public Optional<Estimate> estimate() {
        List<Waveform> halves = IntStream.range(0, 2)
                .mapToObj(half -> response(row -> row.get(half)))
                .flatMap(Optional::stream)
                .toList();
        return response(row -> row.get(0).plus(row.get(1)))
                .map(whole -> new Estimate(whole, whole, halves.size() == 2 ? halves : List.of()));
    }

    /** The mean response of the rows, from a part of the trials. */
    private Optional<Waveform> response(Function<List<CrossSpectrum>, CrossSpectrum> part) {
        List<CrossSpectrum> rows = sums.poweredRows().stream()
                .map(part)
                .filter(CrossSpectrum::hasPower)
                .toList();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        var mean = new Waveform(Estimate.FIRST_LAG, new double[Estimate.LAGS]);
        for (CrossSpectrum row : rows) {
            mean = Estimate.mix(1, mean.values(), 1.0 / rows.size(), LagFit.solve(row, fft));
        }
        return Optional.of(mean);
    }
}
