package wavefive.rig.lsl;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Finds lost samples by the time stamps, since LSL numbers nothing. A stamp tells when a chunk reached the computer, so
 * one late stamp means little. Samples were lost only if the stamps stay late.
 */
final class GapFinder {
    enum Gap {
        IN_TIME,
        DOUBTFUL,
        LOST
    }

    /** A smaller loss shows in the distance between a trial's markers. */
    private static final double LEAST_SECONDS = 0.005;

    private static final double SURE_SECONDS = 0.05;
    private static final double WAIT_SECONDS = 0.5;

    /** Ends the wait even if the stamps stand still. */
    private static final double LONGEST_STALL_SECONDS = 5;

    private final double rateHz;

    /** How late the stamps were in this second and the one before, against the count of samples. */
    private DoubleSummaryStatistics current = new DoubleSummaryStatistics();

    private DoubleSummaryStatistics previous = new DoubleSummaryStatistics();
    private double currentSince;
    private @Nullable Doubt doubt;
    private double lostSeconds;

    private record Doubt(double stamp, double counted) {}

    GapFinder(double rateHz) {
        this.rateHz = rateHz;
    }

    /** {@code LOST} means that the loss lies before the first of the doubtful stamps. */
    Gap judge(long sample, double stamp) {
        double counted = (double) sample / rateHz;
        double late = stamp - counted;
        double least = Math.min(current.getMin(), previous.getMin());
        double most = Math.max(current.getMax(), previous.getMax());
        double limit = previous.getCount() == 0 && counted - currentSince < WAIT_SECONDS
                ? least + SURE_SECONDS
                : Math.min(least + SURE_SECONDS, most + Math.max(LEAST_SECONDS, (most - least) / 2));
        if (late <= limit) {
            doubt = null;
            if (counted - currentSince >= 1) {
                begin(counted, current);
            }
            current.accept(late);
            return Gap.IN_TIME;
        }
        if (doubt == null) {
            doubt = new Doubt(stamp, counted);
            lostSeconds = late - least;
        }
        lostSeconds = Math.min(lostSeconds, late - least);
        if (stamp - doubt.stamp < WAIT_SECONDS && counted - doubt.counted < LONGEST_STALL_SECONDS) {
            return Gap.DOUBTFUL;
        }
        doubt = null;
        begin(counted, new DoubleSummaryStatistics());
        current.accept(late);
        return Gap.LOST;
    }

    /** Of the last loss. */
    double lostSeconds() {
        return lostSeconds;
    }

    private void begin(double counted, DoubleSummaryStatistics kept) {
        previous = kept;
        current = new DoubleSummaryStatistics();
        currentSince = counted;
    }
}
