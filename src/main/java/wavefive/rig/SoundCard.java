package wavefive.rig;

import org.jspecify.annotations.Nullable;

/**
 * What all drivers of real outputs share. The device starts at the first write, with a lead-in of silence that is not
 * counted, so any time may pass between opening and playing. It is then fed in blocks of 10 ms.
 */
public abstract class SoundCard implements AudioOutput {
    protected final String device;
    protected final int rateHz;
    protected final int channels;
    protected final int blockFrames;

    /** Held during a write, so that the device is not released under it. */
    protected final Object writing = new Object();

    protected volatile boolean closed;

    private final DropoutDetector detector;
    private final long madeNanos = System.nanoTime();
    private boolean started;
    private long playedFrames;
    private long originNanos;

    protected SoundCard(String device, int rateHz, int channels, double dropoutMs) {
        this.device = device;
        this.rateHz = rateHz;
        this.channels = channels;
        blockFrames = rateHz / 100;
        detector = new DropoutDetector(rateHz, dropoutMs);
    }

    public final String device() {
        return device;
    }

    /** The part of the buffer that is no help when the writer pauses, because the driver holds it or it may be empty. */
    public abstract int reserveFrames();

    /** When frame 0 was played, by {@link System#nanoTime} and the latest position. */
    public final long originNanos() {
        return originNanos;
    }

    /** Starts the device, and plays {@link #leadInBlocks} of silence. */
    protected abstract void start();

    /** Blocks until the device has taken at most a block of frames, which begin at the sample {@code from}. */
    protected abstract void writeBlock(int[] samples, int from, int frames);

    @Override
    public final void write(int[] samples, int frames) {
        synchronized (writing) {
            if (closed) {
                throw new DeviceException("The sound device \"" + device + "\" has been closed.");
            }
            if (!started) {
                started = true;
                start();
            }
            for (int done = 0; done < frames; done += blockFrames) {
                writeBlock(samples, done * channels, Math.min(blockFrames, frames - done));
            }
        }
    }

    @Override
    public final long slackNanos() {
        return 0;
    }

    @Override
    public final long playedFrames() {
        return playedFrames;
    }

    @Override
    public final long verifiedFrames() {
        return detector.verifiedFrames();
    }

    @Override
    public @Nullable Dropout nextDropout() {
        return detector.nextDropout();
    }

    /** Ask only while holding {@link #writing}. */
    protected final boolean hasStarted() {
        return started;
    }

    protected final int leadInBlocks() {
        return (int) Math.ceil(DropoutDetector.LEAD_IN_SECONDS * rateHz / blockFrames);
    }

    /**
     * Notes where the device stood just before it took these frames. The position is negative during the lead-in.
     *
     * @param explainedFrames silence that the driver has reported, which the detector need not find again
     */
    protected final void observe(long atNanos, long position, long explainedFrames, int frames) {
        playedFrames = Math.max(playedFrames, position);
        originNanos = atNanos - (long) (1e9 * position / rateHz);
        detector.observe(atNanos - madeNanos - (long) (1e9 * explainedFrames / rateHz), position, frames);
    }
}
