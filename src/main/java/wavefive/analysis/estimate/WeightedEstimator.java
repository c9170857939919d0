package wavefive.analysis.estimate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;

/**
 * Deconvolution by weighted least squares. Before the {@link LagFit}, regressor and EEG are both multiplied by the
 * root of the same {@link NoiseWeights}. A noisy moment thus leaves the numerator and the denominator alike.
 */
final class WeightedEstimator implements Estimator {
    private final Fft fft;
    private final @Nullable String channel;
    private final HalfSums sums;
    /** The fits that no later trial has outdated, by the halves that they hold. */
    private final Map<Set<Integer>, Optional<Waveform>> fits = new HashMap<>();

    /** @param channel null for the mean of the channels, which alone is halved */
    WeightedEstimator(Fft fft, @Nullable String channel) {
        this.fft = fft;
        this.channel = channel;
        this.sums = new HalfSums(fft, channel == null);
    }

    @Override
    public void add(Observation observation, PendingSums pending) {
        double[] eeg = observation.eeg().spectrum(channel, fft, true);
        List<double[]> rows = observation.rowSpectra(true);
        int polarity = observation.stream().polarity();
        pending.add(() -> {
            int half = sums.add(polarity, rows, eeg, 1);
            fits.keySet().removeIf(halves -> halves.contains(half));
        });
    }

    @Override
    public Optional<Estimate> estimate() {
        if (channel != null) {
            return whole();
        }
        List<Waveform> halves = IntStream.range(0, 2)
                .mapToObj(half -> fits.computeIfAbsent(Set.of(half), unknown -> response(row -> row.get(half))))
                .flatMap(Optional::stream)
                .toList();
        if (halves.size() < 2) {
            return halves.stream().findFirst().map(only -> new Estimate(only, only, List.of()));
        }
        return whole().map(whole -> new Estimate(whole.response(), whole.baseline(), halves));
    }

    @Override
    public Optional<Estimate> whole() {
        return fits.computeIfAbsent(Set.of(0, 1), unknown -> response(HalfSums::whole))
                .map(whole -> new Estimate(whole, whole, List.of()));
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
