package wavefive.rig.engine;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import wavefive.io.host.FineTimer;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.engine.SharedMemory.Counter;
import wavefive.rig.engine.SharedMemory.TextSlot;
import wavefive.rig.profile.RigProfile;

/** A sound card that an engine owns. If the engine dies or hangs, that is a lost device like any other. */
public final class EngineOutput implements AudioOutput {
    /** Longer than the card's own timeout, whose message is more specific. */
    private static final long STALL_MILLIS = 4000;
    /** A driver may take a while to start, and a second of silence comes before the first frame. */
    private static final long START_MILLIS = 4000;

    private static final long HURRIED_BLOCKS = 2;

    private final EngineProcess engine;
    private final SharedMemory sharedMemory;
    private final int rateHz;
    private final int channels;
    private final int blockFrames;
    private final int bufferMs;
    private final long ringFrames;
    /** From the engine's clock to ours. */
    private final long offsetNanos;

    private long writtenFrames;
    private long playedFrames;
    private volatile long unwaitingFrames;
    private volatile boolean failed;
    private volatile boolean closed;

    private EngineOutput(EngineRequest engineRequest) {
        rateHz = engineRequest.format().rateHz();
        channels = engineRequest.format().channels();
        blockFrames = rateHz / 100;
        bufferMs = engineRequest.bufferMs();
        long before = System.nanoTime();
        engine = EngineProcess.start(
                engineRequest.asText(),
                (int) ((bufferMs + 1000L) * rateHz / 1000) * channels,
                "opened \"" + engineRequest.device() + "\"");
        long after = System.nanoTime();
        sharedMemory = engine.link;
        ringFrames = Math.min(
                sharedMemory.get(Counter.RING_FRAMES),
                sharedMemory.ringSamples() / channels - HURRIED_BLOCKS * blockFrames);
        // All processes have one clock on the systems that we know, but Java does not promise it.
        long ready = sharedMemory.get(Counter.READY_NANOS);
        offsetNanos = ready - before >= 0 && after - ready >= 0 ? 0 : after - ready;
    }

    /** @throws DeviceException if the device is missing or busy, or lacks the profile's format */
    public static EngineOutput open(RigProfile rig) {
        if (rig.simulated()) {
            throw new IllegalArgumentException(rig.name() + " is simulated, and has no sound card");
        }
        FineTimer.request();
        return new EngineOutput(EngineRequest.of(rig));
    }

    /** One line for each of XT-Audio's outputs. Even asking can crash a driver. */
    public static List<String> describeXtDevices() {
        EngineProcess engine = EngineProcess.start(Engine.LIST, 1, "listed its devices");
        engine.end(STALL_MILLIS);
        return engine.link.get(TextSlot.DESCRIPTION).lines().toList();
    }

    @Override
    public String description() {
        return sharedMemory.get(TextSlot.DESCRIPTION);
    }

    @Override
    public int sampleBits() {
        return (int) sharedMemory.get(Counter.SAMPLE_BITS);
    }

    @Override
    public void write(int[] samples, int frames) {
        for (int done = 0; done < frames; done += blockFrames) {
            int count = Math.min(blockFrames, frames - done);
            awaitRoom(count);
            sharedMemory.putSamples(writtenFrames * channels, samples, done * channels, count * channels);
            writtenFrames += count;
            sharedMemory.set(Counter.WRITTEN_FRAMES, writtenFrames);
        }
    }

    @Override
    public long fadeQueued() {
        long untouched = sharedMemory.get(Counter.TAKEN_FRAMES) - blockFrames;
        sharedMemory.set(Counter.MUTED_FRAMES, writtenFrames);
        return untouched;
    }

    @Override
    public void unblockWrites() {
        unwaitingFrames = sharedMemory.get(Counter.TAKEN_FRAMES) + ringFrames + HURRIED_BLOCKS * blockFrames;
    }

    @Override
    public long slackNanos() {
        return 0;
    }

    /** The engine may wait for the card for a quarter of the buffer, so its latest position is carried forward. */
    @Override
    public long playedFrames() {
        long told = sharedMemory.get(Counter.PLAYED_FRAMES);
        if (told > 0) {
            long byClock =
                    (long) ((System.nanoTime() - offsetNanos - sharedMemory.get(Counter.ORIGIN_NANOS)) / 1e9 * rateHz);
            long furthest = Math.min(sharedMemory.get(Counter.TAKEN_FRAMES), told + (long) bufferMs * rateHz / 3000);
            playedFrames = Math.max(playedFrames, Math.min(byClock, furthest));
        }
        return playedFrames;
    }

    @Override
    public long verifiedFrames() {
        return sharedMemory.get(Counter.VERIFIED_FRAMES);
    }

    @Override
    public @Nullable Dropout nextDropout() {
        return sharedMemory.nextDropout();
    }

    @Override
    public void close() {
        closed = true;
        engine.end(failed ? 0 : 3L * bufferMs + STALL_MILLIS);
    }

    private void awaitRoom(int frames) {
        long limitNanos =
                TimeUnit.MILLISECONDS.toNanos(STALL_MILLIS + bufferMs + (playedFrames > 0 ? 0 : START_MILLIS));
        long waitedNanos = 0;
        long now = System.nanoTime();
        while (isHealthy()
                && writtenFrames + frames
                        > Math.max(unwaitingFrames, sharedMemory.get(Counter.TAKEN_FRAMES) + ringFrames)) {
            LockSupport.parkNanos(Engine.NAP_NANOS);
            long before = now;
            now = System.nanoTime();
            // A long nap is a pause of this program, and no fault of the engine.
            waitedNanos += Math.min(now - before, 10 * Engine.NAP_NANOS);
            if (waitedNanos > limitNanos) {
                throw failure("stopped taking sound");
            }
        }
        if (!isHealthy()) {
            throw failure(closed ? "was closed" : "was lost");
        }
    }

    private boolean isHealthy() {
        return !closed && !sharedMemory.is(Counter.FAILED) && engine.isAlive();
    }

    /** An engine that came back to life would play what is left of a trial that has been given up. */
    private DeviceException failure(String what) {
        failed = true;
        engine.end(0);
        return sharedMemory.is(Counter.FAILED)
                ? new DeviceException(sharedMemory.get(TextSlot.FAILURE))
                : DeviceException.duringPlayback(sharedMemory.get(TextSlot.DEVICE), what);
    }
}
