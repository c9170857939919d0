package wavefive.analysis.cortex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.estimate.CrossSpectrum;
import wavefive.dsp.Fft;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.regressor.Regressor;

/** One condition's spectra on every channel, with alternate trials apart so that their difference shows the noise. */
final class Deconvolution {
    static final int RATE_HZ = 500;

    private static final int BASELINE = RATE_HZ / 10;
    private static final int LAST_LAG = RATE_HZ / 2;

    private final Fft fft;
    private final List<List<CrossSpectrum>> halves;
    private int trials;

    Deconvolution(Fft fft, int channels) {
        this.fft = fft;
        halves = Stream.generate(() -> Stream.generate(() -> CrossSpectrum.empty(fft))
                        .limit(channels)
                        .toList())
                .limit(2)
                .toList();
    }

    void add(double[] regressorSpectrum, List<double[]> eegSpectra) {
        List<CrossSpectrum> half = halves.get(trials++ % 2);
        for (int c = 0; c < half.size(); c++) {
            half.get(c).add(regressorSpectrum, eegSpectra.get(c), 1);
        }
    }

    int trials() {
        return trials;
    }

    /** In the units of the ABR. Empty if the regressor is silent. */
    Optional<ScalpField> response(double lowPassHz) {
        List<CrossSpectrum> all = IntStream.range(0, halves.get(0).size())
                .mapToObj(c -> halves.get(0).get(c).plus(halves.get(1).get(c)))
                .toList();
        return all.get(0).hasPower() ? Optional.of(field(all, lowPassHz)) : Optional.empty();
    }

    /** Half the difference between the halves' responses. Empty unless both have one. */
    Optional<ScalpField> noise(double lowPassHz) {
        if (!halves.stream().allMatch(half -> half.get(0).hasPower())) {
            return Optional.empty();
        }
        ScalpField noise = field(halves.get(0), lowPassHz);
        double[][] other = field(halves.get(1), lowPassHz).values();
        for (int c = 0; c < other.length; c++) {
            for (int i = 0; i < other[c].length; i++) {
                noise.values()[c][i] = (noise.values()[c][i] - other[c][i]) / 2;
            }
        }
        return Optional.of(noise);
    }

    private ScalpField field(List<CrossSpectrum> channels, double lowPassHz) {
        double[] power = channels.get(0).guardedPower();
        IirFilter lowPass = IirFilter.lowPass(4, lowPassHz, RATE_HZ);
        List<double[]> rows = new ArrayList<>();
        for (CrossSpectrum channel : channels) {
            double[] spectrum = new double[2 * fft.bins()];
            channel.addQuotient((double) RATE_HZ / Regressor.RATE_HZ, power, spectrum);
            double[] circular = fft.inverse(spectrum);
            double[] wide = new double[2 * RATE_HZ + LAST_LAG];
            Arrays.setAll(wide, i -> circular[Math.floorMod(i - RATE_HZ, circular.length)]);
            double[] row = Arrays.copyOfRange(lowPass.applyZeroPhase(wide), RATE_HZ - BASELINE, RATE_HZ + LAST_LAG + 1);
            double baseline = Signals.mean(Arrays.copyOf(row, BASELINE));
            rows.add(Arrays.stream(row).map(value -> value - baseline).toArray());
        }
        double[] lagsMs = IntStream.rangeClosed(-BASELINE, LAST_LAG)
                .mapToDouble(lag -> 1000.0 * lag / RATE_HZ)
                .toArray();
        return new ScalpField(lagsMs, rows.toArray(double[][]::new));
    }
}
