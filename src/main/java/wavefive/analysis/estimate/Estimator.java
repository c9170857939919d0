package wavefive.analysis.estimate;

import java.util.Optional;

/** Sums one condition's trials into a response, in memory that does not grow with their number. */
public interface Estimator {
    /**
     * Does the heavy work for a trial, on any thread, and changes nothing. Running the result adds the trial: do so on
     * one thread and in playing order, and the estimate is the same to the last bit.
     */
    Runnable prepare(Observation observation);

    /** From the trials so far; empty while no regressor has had any power. More trials may follow. */
    Optional<Estimate> estimate();
}
