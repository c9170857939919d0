package wavefive.session.play;

import java.util.concurrent.TimeUnit;
import wavefive.rig.DeviceException;

/** Catches a real-time device that fails without an error: one that takes no more frames, or takes and never plays them. */
final class StallWatch {
    /** Longer than the largest buffer together with a driver's own timeout, whose message is more specific. */
    private static final int LIMIT_SECONDS = 10;
    /** Time in which the watcher itself did not run, as in a suspended computer, says nothing of the device. */
    private static final long MAX_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final long limitFrames;
    private long lastNanos;
    private long lastWritten = -1;
    private long stuckNanos;
    private boolean fired;

    StallWatch(int rateHz) {
        limitFrames = (long) LIMIT_SECONDS * rateHz;
    }

    /** @param verifiedFrames read after {@code writtenFrames} */
    void check(long nowNanos, long writtenFrames, long verifiedFrames) {
        stuckNanos = writtenFrames == lastWritten ? stuckNanos + Math.min(nowNanos - lastNanos, MAX_STEP_NANOS) : 0;
        lastNanos = nowNanos;
        lastWritten = writtenFrames;
        if (stuckNanos > TimeUnit.SECONDS.toNanos(LIMIT_SECONDS) || writtenFrames - verifiedFrames > limitFrames) {
            fired = true;
            throw new DeviceException("The sound device has stopped playing. Check its cable and its power.");
        }
    }

    boolean hasFired() {
        return fired;
    }
}
