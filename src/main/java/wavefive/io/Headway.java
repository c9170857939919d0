package wavefive.io;

import java.util.concurrent.atomic.AtomicLong;

/** Where one long computation says what share of it is done. It may be called from any thread. */
@FunctionalInterface
public interface Headway {
    Headway UNWATCHED = share -> {};

    /** Fine enough for a bar, as the total of a task that is one computation. */
    long UNITS = 1000;

    /** @param share from 0 to 1 */
    void reach(double share);

    /** For a stage that takes the computation from one share to another. */
    default Headway stage(double from, double to) {
        return share -> reach(from + share * (to - from));
    }

    /** Advances the task by up to {@code units}, and never backwards. */
    static Headway of(Progress.Task task, long units) {
        var reported = new AtomicLong();
        return share -> {
            long now = Math.round(Math.min(1, share) * units);
            long before = reported.getAndAccumulate(now, Math::max);
            if (now > before) {
                task.advance(now - before);
            }
        };
    }
}
