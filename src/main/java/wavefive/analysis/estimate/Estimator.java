package wavefive.analysis.estimate;

import java.util.List;
import java.util.Optional;
import wavefive.analysis.input.EstimatorKind;
import wavefive.dsp.Fft;

/** Sums one condition's trials into a response, in memory that does not grow with their number. */
public interface Estimator {
    /** @param fft that of every observation to come */
    static Estimator deconvolution(EstimatorKind kind, Fft fft) {
        return switch (kind) {
            case WEIGHTED -> new WeightedEstimator(fft);
            case PUBLISHED -> new PublishedEstimator(fft);
        };
    }

    /** For periodic pulses, which cannot be deconvolved. */
    static Estimator average(EstimatorKind kind) {
        return new ClassicalAverage(kind);
    }

    /**
     * Does the heavy work for a trial, on any thread, and changes nothing. Running the result adds the trial: do so on
     * one thread and in playing order, and the estimate is the same to the last bit.
     */
    Runnable prepare(Observation observation);

    /** From the trials so far; empty while no regressor has had any power. More trials may follow. */
    Optional<Estimate> estimate();

    /** The same without its halves, which may cost more than the rest. */
    default Optional<Estimate> whole() {
        return estimate().map(estimate -> new Estimate(estimate.response(), estimate.baseline(), List.of()));
    }
}
