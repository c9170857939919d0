package wavefive.analysis.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;

/**
 * A condition's sums, which give its deconvolved response without any one trial by a subtraction. Add on one thread;
 * after that it is safe from many.
 */
public final class LeaveOneOut {
    /** A smaller share of the regressor's power is only the rounding of the subtraction. */
    private static final double LEAST_SHARE = 1e-9;

    /** What one stream of one trial adds. */
    public static final class Share {
        private final List<double[]> rows;
        private final double[] eeg;
        private final double weight;

        private Share(List<double[]> rows, double[] eeg, double weight) {
            this.rows = rows;
            this.eeg = eeg;
            this.weight = weight;
        }
    }

    private final EstimatorKind kind;
    private final Fft fft;
    private final List<CrossSpectrum> rows = new ArrayList<>();
    private double weights;
    private int count;

    public LeaveOneOut(EstimatorKind kind, Fft fft) {
        this.kind = kind;
        this.fft = fft;
    }

    public Fft fft() {
        return fft;
    }

    /** The heavy work, for any thread. */
    public Share shareOf(Observation observation) {
        TrialEeg eeg = observation.eeg();
        boolean weighted = kind == EstimatorKind.WEIGHTED;
        return new Share(
                observation.rowSpectra(weighted),
                eeg.spectrum(null, fft, weighted),
                weighted ? 1 : eeg.inverseVariance());
    }

    public void add(Share share) {
        for (int r = 0; r < share.rows.size(); r++) {
            if (r == rows.size()) {
                rows.add(CrossSpectrum.empty(fft));
            }
            rows.get(r).add(share.rows.get(r), share.eeg, share.weight);
        }
        weights += share.weight;
        count++;
    }

    /** The response from all that was added but these; empty if no sound is left. */
    public Optional<Waveform> without(List<Share> shares) {
        List<double[]> responses = new ArrayList<>();
        double weightLeft =
                weights - shares.stream().mapToDouble(share -> share.weight).sum();
        for (int r = 0; r < rows.size() && shares.size() < count; r++) {
            CrossSpectrum own = CrossSpectrum.empty(fft);
            for (Share share : shares) {
                own.add(share.rows.get(r), share.eeg, share.weight);
            }
            CrossSpectrum rest = rows.get(r).minus(own);
            if (Signals.mean(rest.power())
                    > LEAST_SHARE * Signals.mean(rows.get(r).power())) {
                responses.add(solve(rest, (count - shares.size()) / weightLeft));
            }
        }
        var mean = new Waveform(Estimate.FIRST_LAG, new double[Estimate.LAGS]);
        for (double[] response : responses) {
            mean = Estimate.mix(1, mean.values(), 1.0 / responses.size(), response);
        }
        return responses.isEmpty() ? Optional.empty() : Optional.of(mean);
    }

    private double[] solve(CrossSpectrum sums, double overMeanWeight) {
        if (kind == EstimatorKind.WEIGHTED) {
            return LagFit.solve(sums, fft);
        }
        double[] quotient = new double[2 * fft.bins()];
        sums.addQuotient(overMeanWeight, sums.guardedPower(), quotient);
        return CrossSpectrum.lags(fft, quotient);
    }
}
