package wavefive.regressor.nerve;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A short job that another core does if one is free, and otherwise its owner. A parallel stream would spin while it
 * waits, which costs several per cent when many sounds are made at once.
 */
final class SideJob {
    /** Emptied by whoever takes the job, so that an offer that waits in a busy pool holds no memory. */
    private final AtomicReference<@Nullable Runnable> unclaimed;

    private final ForkJoinTask<Boolean> offered;

    SideJob(Runnable job) {
        unclaimed = new AtomicReference<>(job);
        offered = ForkJoinPool.commonPool().submit(this::runIfUnclaimed);
    }

    /** Returns once the job is done. */
    void finish() {
        if (!runIfUnclaimed()) {
            offered.join();
        }
    }

    private boolean runIfUnclaimed() {
        Runnable job = unclaimed.getAndSet(null);
        if (job != null) {
            job.run();
        }
        return job != null;
    }
}
