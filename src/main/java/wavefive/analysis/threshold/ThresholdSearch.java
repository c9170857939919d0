package wavefive.analysis.threshold;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wavefive.stats.Medians;

/**
 * The search for one sound's threshold: which level to play next, and when to stop.
 *
 * @param withinDb it ends once the 90 % interval reaches no further than this to each side
 */
public record ThresholdSearch(double lowestDb, double highestDb, double stepDb, double withinDb) {
    /** So that a sleeper is not startled. */
    private static final double MOST_RISE_DB = 20;

    /** From the highest down. */
    public DoubleStream levelsDb() {
        return IntStream.rangeClosed(0, (int) ((highestDb - lowestDb) / stepDb + 1e-9))
                .mapToDouble(step -> highestDb - step * stepDb);
    }

    /**
     * Empty once the threshold is settled.
     *
     * @param shares how much sound each level has had, as a multiple of what the next will get
     */
    public OptionalDouble nextDb(ThresholdFit fit, double[] shares) {
        if (fit.isSettled(withinDb)) {
            return OptionalDouble.empty();
        }
        double topDb = levelsDb()
                .filter(levelDb -> levelDb <= fit.highestPlayedDb() + Math.max(stepDb, MOST_RISE_DB))
                .max()
                .orElseThrow();
        // A faint wave can be weighed only once a clear one has shown where it lies.
        if (!fit.hasClearResponse()) {
            return OptionalDouble.of(topDb);
        }
        double error =
                Medians.of(IntStream.range(0, shares.length).mapToDouble(k -> fit.error(k) * Math.sqrt(shares[k])));
        return OptionalDouble.of(fit.bestLevelDb(levelsDb().filter(levelDb -> levelDb <= topDb), error));
    }
}
