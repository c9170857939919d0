package wavefive.rig.xt;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import wavefive.rig.AudioOutput.Dropout;

/**
 * The frames on their way from one writing thread to the driver's callback, and the breaks that the callback met.
 * Neither side locks, and the callback's side never allocates.
 */
final class Ring {
    private static final long NONE = Long.MAX_VALUE;

    private final byte[] bytes;
    private final int frameBytes;
    private final int periodFrames;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();
    private final AtomicLong starved = new AtomicLong();
    private final AtomicLong breakFrom = new AtomicLong(NONE);
    private volatile long breakTo;
    private volatile String breakCause = "";
    private long expectedPosition = NONE;

    /** @param periodFrames the most that the driver takes at once */
    Ring(int capacityFrames, int frameBytes, int periodFrames) {
        this.bytes = new byte[capacityFrames * frameBytes];
        this.frameBytes = frameBytes;
        this.periodFrames = periodFrames;
    }

    long writtenFrames() {
        return written.get();
    }

    long takenFrames() {
        return taken.get();
    }

    /** The silence that had to be made up. */
    long starvedFrames() {
        return starved.get();
    }

    /** The caller sees to it that there is room. */
    void put(byte[] block, int frames) {
        int start = offsetOf(written.get());
        int first = Math.min(frames * frameBytes, bytes.length - start);
        System.arraycopy(block, 0, bytes, start, first);
        System.arraycopy(block, first, bytes, 0, frames * frameBytes - first);
        written.addAndGet(frames);
    }

    /** Silence stands in for frames that have not come. They follow later, so all channels slip together. */
    void take(byte[] into, int frames) {
        long from = taken.get();
        int ready = (int) Math.min(frames, written.get() - from);
        int start = offsetOf(from);
        int first = Math.min(ready * frameBytes, bytes.length - start);
        System.arraycopy(bytes, start, into, 0, first);
        System.arraycopy(bytes, 0, into, first, ready * frameBytes - first);
        if (ready < frames) {
            Arrays.fill(into, ready * frameBytes, frames * frameBytes, (byte) 0);
            starved.addAndGet(frames - ready);
            noteBreak(from + ready - 1, from + ready, "a sound dropout: the computer fell behind");
        }
        taken.set(from + ready);
    }

    /** ASIO and WASAPI report no under-runs: a skipped buffer shows only as a jump in the driver's position. */
    void notePosition(long position, int frames) {
        if (expectedPosition != NONE && Math.abs(position - expectedPosition) > periodFrames / 2) {
            noteDriverBreak("a sound dropout: the driver's position jumped");
        }
        expectedPosition = position + frames;
    }

    /** Somewhere in the two periods that the driver holds, or just after them. */
    void noteDriverBreak(String cause) {
        noteBreak(taken.get() - 2L * periodFrames, taken.get() + periodFrames, cause);
    }

    /** One dropout that spans all breaks since the last call, with frames counted from {@code origin}. */
    @Nullable
    Dropout pollBreak(long origin) {
        long from = breakFrom.getAndSet(NONE);
        return from == NONE || breakTo <= origin
                ? null
                : new Dropout(Math.max(0, from - origin), breakTo - origin, breakCause);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the callback writes.
    private void noteBreak(long from, long to, String cause) {
        breakTo = Math.max(breakTo, to);
        breakCause = cause;
        breakFrom.accumulateAndGet(from, Math::min);
    }

    private int offsetOf(long frame) {
        return (int) (frame * frameBytes % bytes.length);
    }
}
