package wavefive.session.run;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import wavefive.rig.AudioOutput;

/** A four-channel device with no clock, which keeps what it is given and acts out faults at chosen frames. */
class FakeOutput implements AudioOutput {
    static final int CHANNELS = 4;
    private static final int VERIFYING_FRAMES = 12_000;

    final Queue<Dropout> dropouts = new ArrayDeque<>();
    private final TreeMap<Long, Runnable> actions = new TreeMap<>();
    private IntBuffer kept = IntBuffer.allocate(1 << 21);
    private long written;
    private long frozenAt = Long.MAX_VALUE;

    /** Runs during the write that ends at or after this frame. */
    FakeOutput at(long frame, Runnable action) {
        actions.put(frame, action);
        return this;
    }

    /** From this frame on it takes sound, and plays none. */
    void freezeAt(long frame) {
        frozenAt = frame;
    }

    int[] captured() {
        return Arrays.copyOf(kept.array(), kept.position());
    }

    void take(int[] samples, int frames) {
        if (kept.remaining() < frames * CHANNELS) {
            kept = IntBuffer.allocate(2 * kept.capacity()).put(kept.flip());
        }
        kept.put(samples, 0, frames * CHANNELS);
    }

    @Override
    public void write(int[] samples, int frames) {
        take(samples, frames);
        written += frames;
        while (!actions.isEmpty() && actions.firstKey() <= written) {
            actions.pollFirstEntry().getValue().run();
        }
    }

    @Override
    public String description() {
        return "A fake";
    }

    @Override
    public long slackNanos() {
        return Long.MAX_VALUE - 1;
    }

    @Override
    public long playedFrames() {
        return Math.min(written, frozenAt);
    }

    @Override
    public long verifiedFrames() {
        return Math.max(0, playedFrames() - VERIFYING_FRAMES);
    }

    @Override
    public @Nullable Dropout nextDropout() {
        return dropouts.poll();
    }

    @Override
    public void close() {}
}
