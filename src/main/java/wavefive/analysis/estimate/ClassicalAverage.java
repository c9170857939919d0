package wavefive.analysis.estimate;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.LagWindow;
import wavefive.dsp.Vectors;

/**
 * The mean of the EEG around each pulse, weighted sweep by sweep or trial by trial. Periodic clicks need it, having no
 * power between their harmonics. The result repeats with the clicks, so the noise comes from the halves' difference.
 */
final class ClassicalAverage implements Estimator {

    private final EstimatorKind kind;
    private final LagWindow window;
    private final @Nullable String channel;
    private final double[][] sums = new double[2][Estimate.LAGS];
    private final double[][] calmSums = new double[2][Estimate.LAGS];
    private final double[] weights = new double[2];
    private int trials;

    /**
     * @param window the lags whose noise sets a sweep's weight
     * @param channel null for the mean of the channels
     */
    ClassicalAverage(EstimatorKind kind, LagWindow window, @Nullable String channel) {
        this.kind = kind;
        this.window = window;
        this.channel = channel;
    }

    @Override
    public void add(Observation observation, PendingSums pending) {
        Epoch epoch = observation.epoch();
        boolean bySweep = kind == EstimatorKind.WEIGHTED;
        WeightedSweeps sweeps = bySweep
                ? observation.sweeps(window)
                : WeightedSweeps.alike(observation.rows()[0], observation.eeg().inverseVariance());
        // Zeroed sweeps have a weight of zero here, so the gain that compensates for them is undone.
        double gain = bySweep ? epoch.gain() : 1;
        double[][] halves = halves(sweeps, epoch.microvolts(channel));
        // A weight keeps spikes out of its sweep's own window, but not out of the lags at which the noise is measured.
        double[][] calm = epoch.bridged() == null
                ? halves
                : halves(sweeps, epoch.bridged().microvolts(channel));
        pending.add(() -> {
            // Trials swap the halves, since one of them gets any odd sweeps.
            int swap = trials++ / 2 % 2;
            for (int k = 0; k < sweeps.weights().length; k++) {
                weights[halfOf(k) ^ swap] += sweeps.weights()[k];
            }
            for (int half = 0; half < 2; half++) {
                Vectors.add(sums[half ^ swap], 1 / gain, halves[half]);
                Vectors.add(calmSums[half ^ swap], 1 / gain, calm[half]);
            }
        });
    }

    private static double[][] halves(WeightedSweeps sweeps, double[] eeg) {
        double[][] halves = new double[2][Estimate.LAGS];
        double[] sweep = new double[Estimate.LAGS];
        for (int k = 0; k < sweeps.samples().length; k++) {
            // The compiler uses vectors only where both arrays have the same index.
            System.arraycopy(eeg, sweeps.samples()[k] + Estimate.FIRST_LAG, sweep, 0, Estimate.LAGS);
            Vectors.add(halves[halfOf(k)], sweeps.weights()[k], sweep);
        }
        return halves;
    }

    /** In twos, so that clicks of alternating polarity give each half both. */
    private static int halfOf(int sweep) {
        return sweep / 2 % 2;
    }

    @Override
    public Optional<Estimate> estimate() {
        if (weights[0] == 0 || weights[1] == 0) {
            return Optional.empty();
        }
        Estimate mean = Estimate.ofHalves(sums, weights);
        return Optional.of(new Estimate(
                mean.response(),
                Estimate.mix(0.5 / weights[0], calmSums[0], -0.5 / weights[1], calmSums[1]),
                mean.halves()));
    }
}
