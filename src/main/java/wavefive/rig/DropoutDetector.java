package wavefive.rig;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.AudioOutput.Dropout;

/**
 * Finds the gaps that a sound device does not report. After one, playback lags the computer's clock by that much more,
 * and for good. A device's position wanders by tens of milliseconds, so only the least lag in each half second counts.
 * Even that wanders, so a window that stands out is only a suspect: it is a gap if the windows after it stay as late.
 */
final class DropoutDetector {
    /** The silence to play, and to observe, before frame 0: one window for the device to settle, one as a baseline. */
    static final double LEAD_IN_SECONDS = 1;

    private static final double WINDOW_SECONDS = LEAD_IN_SECONDS / 2;
    /** How far a device's idea of its position may be from the truth. */
    private static final double POSITION_ERROR_SECONDS = 0.05;
    /** How many windows give the usual lag on either side of a suspect, by their median. */
    private static final int SPAN = 5;
    /** Both spans, and the window between them. */
    private static final int KEPT = 2 * SPAN + 2;

    private final int rateHz;
    private final double limitMs;
    private final long windowFrames;
    private final long marginFrames;
    private final Queue<Dropout> found = new ArrayDeque<>();

    private final double[] leastLagMs = new double[KEPT];
    private final long[] endFrames = new long[KEPT];
    private final double[] sorted = new double[SPAN];

    private double fillingLagMs = Double.POSITIVE_INFINITY;
    private long framesInWindow;
    /** Windows are numbered from 0, in which the device settles. */
    private long windows;

    private long firstSinceGap = 1;
    private long undecided = 1;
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
        fillingLagMs = Math.min(fillingLagMs, elapsedNanos / 1e6 - 1000.0 * playedFrames / rateHz);
        framesInWindow += blockFrames;
        if (framesInWindow >= windowFrames) {
            leastLagMs[slot(windows)] = fillingLagMs;
            endFrames[slot(windows++)] = playedFrames;
            fillingLagMs = Double.POSITIVE_INFINITY;
            framesInWindow = 0;
            while (undecided < windows && decide(undecided)) {
                undecided++;
            }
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

    /** False if more windows must be seen first. The one before is left out, as it could have seen half of a gap. */
    private boolean decide(long window) {
        long from = Math.max(firstSinceGap, window - 1 - SPAN);
        if (from >= window - 1) {
            return true;
        }
        double usualMs = medianMs(from, window - 1);
        if (leastLagMs[slot(window)] - usualMs > limitMs / 2) {
            if (windows < window + SPAN) {
                return false;
            }
            double stepMs = medianMs(window, window + SPAN) - usualMs;
            if (stepMs > limitMs) {
                report(window, usualMs, stepMs);
            }
        }
        verifiedFrames = Math.max(verifiedFrames, endFrames[slot(window - 2)] - marginFrames);
        return true;
    }

    /** The suspect may have been wander just before the gap, so the gap reaches to where the lag stays up. */
    private void report(long suspect, double usualMs, double stepMs) {
        long late = suspect;
        for (long window = suspect; window < suspect + SPAN / 2; window++) {
            late = leastLagMs[slot(window)] - usualMs < stepMs - limitMs / 2 ? window + 1 : late;
        }
        found.add(new Dropout(
                verifiedFrames,
                Math.max(0, endFrames[slot(late)] + marginFrames),
                Text.format("about %.0f ms of sound dropout", stepMs)));
        firstSinceGap = late;
    }

    private double medianMs(long from, long to) {
        int count = (int) (to - from);
        for (int i = 0; i < count; i++) {
            sorted[i] = leastLagMs[slot(from + i)];
        }
        Arrays.sort(sorted, 0, count);
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    private static int slot(long window) {
        return (int) (window % KEPT);
    }
}
