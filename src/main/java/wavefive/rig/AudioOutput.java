package wavefive.rig;

import org.jspecify.annotations.Nullable;

/**
 * One open line to a sound device. Frames are counted from the first one written. All calls but {@link #close} come
 * from the audio thread, and in steady state none of them allocates.
 */
public interface AudioOutput extends AutoCloseable {
    /** The largest sample. Samples are 24-bit integers, whatever the device takes. */
    int FULL_SCALE = (1 << 23) - 1;

    /** A break in playback that lies somewhere between two frames. */
    record Dropout(long fromFrame, long toFrame, String description) {}

    /** The device and the format that it really opened, for the journal. */
    String description();

    /** How many bits of each sample reach the converter. */
    default int sampleBits() {
        return 24;
    }

    /**
     * Fades out what has been written and has not yet gone to the device, where an output can.
     *
     * @return the frames before this one are played unchanged
     */
    default long fadeQueued() {
        return Long.MAX_VALUE;
    }

    /**
     * Blocks until the device has taken these interleaved frames.
     *
     * @throws DeviceException if the device is lost or has stalled
     */
    void write(int[] samples, int frames);

    /**
     * How long the writer may wait before the next write without leaving a gap: 0 for a sound card, and
     * {@link Long#MAX_VALUE} for a device whose clock moves only when it is written to.
     */
    long slackNanos();

    /** How many frames have left the device, as nearly as it can tell. Never use it to time a stimulus. */
    long playedFrames();

    /** Every frame before this one has been played, and any dropout among them is ready for {@link #nextDropout}. */
    long verifiedFrames();

    @Nullable
    Dropout nextDropout();

    /** Plays out what has been written, if the device still works, and releases it. */
    @Override
    void close();

    /** A stop is coming: from any thread, lets a write that waits for a queue return, and the next one too. */
    default void unblockWrites() {}
}
