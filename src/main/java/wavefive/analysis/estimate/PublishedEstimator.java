package wavefive.analysis.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;

/**
 * The deconvolution of Shan, Cappelloni and Maddox (2024): Σ b·X*·Y over the mean of X*·X, where the weights b are the
 * trials' inverse variances, scaled to sum to 1. Each row of the regressor gives a response, and these are averaged.
 */
public final class PublishedEstimator implements Estimator {
    private static final int NEIGHBOURS = 64;
    /** With one stimulus, some bins are empty by chance. This share of their neighbours' median costs 1 % of height. */
    private static final double LOCAL_FLOOR = 0.03;
    /** A share of the mean power, for bands where the regressor has none. */
    private static final double GLOBAL_FLOOR = 1e-6;

    /** The sums of one row; the cross-spectra are kept apart for the two halves of the trials. */
    private record Sums(double[][] cross, double[] power) {}

    private final Fft fft;
    private final List<Sums> rows = new ArrayList<>();
    private final double[] weights = new double[2];
    private int asIs;
    private int inverted;

    /** @param fft that of every observation to come */
    public PublishedEstimator(Fft fft) {
        this.fft = fft;
    }

    @Override
    public Runnable prepare(Observation observation) {
        double weight = observation.weight();
        double[] eeg = observation.eegSpectrum();
        double[][] spectra = observation.rowSpectra();
        boolean positive = observation.stream().polarity() > 0;
        return () -> {
            // Each polarity alternates between the halves, so that the stimulus artefact cancels in both.
            int half = (positive ? asIs++ : 1 + inverted++) % 2;
            weights[half] += weight;
            for (int r = 0; r < spectra.length; r++) {
                if (r == rows.size()) {
                    rows.add(new Sums(new double[2][eeg.length], new double[fft.bins()]));
                }
                add(spectra[r], eeg, weight, rows.get(r).cross[half], rows.get(r).power);
            }
        };
    }

    private static void add(double[] x, double[] y, double weight, double[] cross, double[] power) {
        for (int k = 0; k < power.length; k++) {
            double re = x[2 * k];
            double im = x[2 * k + 1];
            cross[2 * k] += weight * (re * y[2 * k] + im * y[2 * k + 1]);
            cross[2 * k + 1] += weight * (re * y[2 * k + 1] - im * y[2 * k]);
            power[k] += re * re + im * im;
        }
    }

    @Override
    public Optional<Estimate> estimate() {
        List<Sums> powered =
                rows.stream().filter(row -> Signals.mean(row.power) > 0).toList();
        if (powered.isEmpty()) {
            return Optional.empty();
        }
        double[][] quotients = new double[2][2 * fft.bins()];
        double scale = (double) (asIs + inverted) / powered.size();
        for (Sums row : powered) {
            double[] power = guarded(row.power);
            for (int half = 0; half < 2; half++) {
                for (int i = 0; i < quotients[half].length; i++) {
                    quotients[half][i] += scale * row.cross[half][i] / power[i / 2];
                }
            }
        }
        return Optional.of(Estimate.ofHalves(new double[][] {lags(quotients[0]), lags(quotients[1])}, weights));
    }

    private static double[] guarded(double[] power) {
        double least = GLOBAL_FLOOR * Signals.mean(power);
        double[] guarded = new double[power.length];
        for (int from = 0; from < power.length; from += NEIGHBOURS) {
            double[] block = Arrays.copyOfRange(power, from, Math.min(power.length, from + NEIGHBOURS));
            Arrays.sort(block);
            double floor = Math.max(least, LOCAL_FLOOR * block[block.length / 2]);
            for (int k = from; k < from + block.length; k++) {
                guarded[k] = Math.max(power[k], floor);
            }
        }
        return guarded;
    }

    private double[] lags(double[] spectrum) {
        double[] circular = fft.inverse(spectrum);
        double[] values = new double[Estimate.LAGS];
        Arrays.setAll(values, i -> circular[Math.floorMod(Estimate.FIRST_LAG + i, circular.length)]);
        return values;
    }
}
