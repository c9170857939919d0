package wavefive.rig;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.AudioOutput.Dropout;

/**
 * Finds the gaps that a sound device does not report. After one, playback lags the computer's clock by that much more.
 * A device's position wanders by tens of milliseconds, so only the least lag in each half second counts. That is
 * compared with the least of a second earlier, as neighbouring windows could each see half of a gap.
 */
final class DropoutDetector {
    /** The silence to play, and to observe, before frame 0: one window for the device to settle, one as a baseline. */
    static final double LEAD_IN_SECONDS = 1;

    private static final double WINDOW_SECONDS = LEAD_IN_SECONDS / 2;
    /** How far a device's idea of its position may be from the truth. */
    private static final double POSITION_ERROR_SECONDS = 0.05;

    private final int rateHz;
    private final double limitMs;
    private final long windowFrames;
    private final long marginFrames;
    private final Queue<Dropout> found = new ArrayDeque<>();

    /** Of the window being filled, the one before, and the one before that. Infinite where there is no baseline. */
    private final double[] leastLagMs = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

    private long windowStart;
    private long previousWindowStart;
    private long framesInWindow;
    private boolean settled;
    private long verifiedFrames;

    DropoutDetector(int rateHz, double limitMs) {
        this.rateHz = rateHz;
        this.limitMs = limitMs;
        this.windowFrames = Math.round(WINDOW_SECONDS * rateHz);
        this.marginFrames = Math.round(POSITION_ERROR_SECONDS * rateHz);
    }

    /**
     * Takes one reading, made just before a block of about 10 ms was written.
     *
     * @param playedFrames the device's position, negative during the lead-in
     */
    void observe(long elapsedNanos, long playedFrames, int blockFrames) {
        leastLagMs[0] = Math.min(leastLagMs[0], elapsedNanos / 1e6 - 1000.0 * playedFrames / rateHz);
        framesInWindow += blockFrames;
        if (framesInWindow >= windowFrames) {
            endWindow(playedFrames);
        }
    }

    /** No dropout that is yet to be found will begin before this frame. */
    long verifiedFrames() {
        return verifiedFrames;
    }

    @Nullable
    Dropout nextDropout() {
        return found.poll();
    }

    private void endWindow(long playedFrames) {
        double stepMs = leastLagMs[0] - leastLagMs[2];
        boolean gap = stepMs > limitMs;
        if (gap) {
            found.add(new Dropout(
                    verifiedFrames,
                    Math.max(0, playedFrames + marginFrames),
                    Text.format("about %.0f ms of sound dropout", stepMs)));
        }
        // A baseline from before a gap would find the same gap again.
        leastLagMs[2] = gap ? Double.POSITIVE_INFINITY : leastLagMs[1];
        leastLagMs[1] = settled ? leastLagMs[0] : Double.POSITIVE_INFINITY;
        leastLagMs[0] = Double.POSITIVE_INFINITY;
        verifiedFrames = Math.max(verifiedFrames, previousWindowStart - marginFrames);
        previousWindowStart = windowStart;
        windowStart = playedFrames;
        framesInWindow = 0;
        settled = true;
    }
}
