package wavefive.analysis.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.LagWindow;
import wavefive.dsp.Fft;

/** Sums one condition's trials into a response, in memory that does not grow with their number. */
public interface Estimator {
    /** @param fft that of every observation to come */
    static Estimator deconvolution(EstimatorKind kind, Fft fft) {
        return new ByChannel(channel -> switch (kind) {
            case WEIGHTED -> new WeightedEstimator(fft, channel);
            case PUBLISHED -> new PublishedEstimator(fft, channel);
        });
    }

    /**
     * For pulses that are evenly spaced, which cannot be deconvolved, or so far apart that they need not be.
     *
     * @param window the lags whose noise sets a sweep's weight
     */
    static Estimator average(EstimatorKind kind, LagWindow window) {
        return new ByChannel(channel -> new ClassicalAverage(kind, window, channel));
    }

    /** Works out what a trial adds, on any thread. The estimate changes only once {@code pending} is applied. */
    void add(Observation observation, PendingSums pending);

    /** From the trials so far; empty while no regressor has had any power. More trials may follow. */
    Optional<Estimate> estimate();

    /** The same without its halves, which may cost more than the rest. */
    default Optional<Estimate> whole() {
        return estimate().map(estimate -> new Estimate(estimate.response(), estimate.baseline(), List.of()));
    }

    /** The response of each ABR channel by itself, without halves. Empty where the epochs hold only their mean. */
    default Map<String, Estimate> channels() {
        return Map.of();
    }
}
