package wavefive.rig.engine;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import wavefive.io.host.FineTimer;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.engine.Link.Counter;
import wavefive.rig.engine.Link.Note;
import wavefive.rig.profile.RigProfile;

/** A sound card that an engine owns. If the engine dies or hangs, that is a lost device like any other. */
public final class EngineOutput implements AudioOutput {
    /** More than the card's own patience, as the card can say more. */
    private static final long STALL_MILLIS = 4000;
    /** A driver may take a while to start, and a second of silence comes before the first frame. */
    private static final long START_MILLIS = 4000;

    private static final long HURRIED_BLOCKS = 2;

    private final EngineProcess engine;
    private final Link link;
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

    private EngineOutput(Order order) {
        rateHz = order.format().rateHz();
        channels = order.format().channels();
        blockFrames = rateHz / 100;
        bufferMs = order.bufferMs();
        long before = System.nanoTime();
        engine = EngineProcess.start(
                order.asText(),
                (int) ((bufferMs + 1000L) * rateHz / 1000) * channels,
                "opened \"" + order.device() + "\"");
        long after = System.nanoTime();
        link = engine.link;
        ringFrames =
                Math.min(link.get(Counter.RING_FRAMES), link.ringSamples() / channels - HURRIED_BLOCKS * blockFrames);
        // All processes have one clock on the systems that we know, but Java does not promise it.
        long ready = link.get(Counter.READY_NANOS);
        offsetNanos = ready - before >= 0 && after - ready >= 0 ? 0 : after - ready;
    }

    /** @throws DeviceException if the device is missing or busy, or lacks the profile's format */
    public static EngineOutput open(RigProfile rig) {
        if (rig.simulated()) {
            throw new IllegalArgumentException(rig.name() + " is simulated, and has no sound card");
        }
        FineTimer.request();
        return new EngineOutput(Order.of(rig));
    }

    /** One line for each of XT-Audio's outputs. Even asking can crash a driver. */
    public static List<String> describeXtDevices() {
        EngineProcess engine = EngineProcess.start(Engine.LIST, 1, "listed its devices");
        engine.end(STALL_MILLIS);
        return engine.link.get(Note.DESCRIPTION).lines().toList();
    }

    @Override
    public String description() {
        return link.get(Note.DESCRIPTION);
    }

    @Override
    public int sampleBits() {
        return (int) link.get(Counter.SAMPLE_BITS);
    }

    @Override
    public void write(int[] samples, int frames) {
        for (int done = 0; done < frames; done += blockFrames) {
            int count = Math.min(blockFrames, frames - done);
            awaitRoom(count);
            link.putSamples(writtenFrames * channels, samples, done * channels, count * channels);
            writtenFrames += count;
            link.set(Counter.WRITTEN_FRAMES, writtenFrames);
        }
    }

    @Override
    public long fadeQueued() {
        long untouched = link.get(Counter.TAKEN_FRAMES) - blockFrames;
        link.set(Counter.HUSHED_FRAMES, writtenFrames);
        return untouched;
    }

    @Override
    public void hurry() {
        unwaitingFrames = link.get(Counter.TAKEN_FRAMES) + ringFrames + HURRIED_BLOCKS * blockFrames;
    }

    @Override
    public long patienceNanos() {
        return 0;
    }

    /** The engine may wait for the card for a quarter of the buffer, so its latest position is carried forward. */
    @Override
    public long playedFrames() {
        long told = link.get(Counter.PLAYED_FRAMES);
        if (told > 0) {
            long byClock = (long) ((System.nanoTime() - offsetNanos - link.get(Counter.ORIGIN_NANOS)) / 1e9 * rateHz);
            long furthest = Math.min(link.get(Counter.TAKEN_FRAMES), told + (long) bufferMs * rateHz / 3000);
            playedFrames = Math.max(playedFrames, Math.min(byClock, furthest));
        }
        return playedFrames;
    }

    @Override
    public long verifiedFrames() {
        return link.get(Counter.VERIFIED_FRAMES);
    }

    @Override
    public @Nullable Dropout nextDropout() {
        return link.nextDropout();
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
                && writtenFrames + frames > Math.max(unwaitingFrames, link.get(Counter.TAKEN_FRAMES) + ringFrames)) {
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
        return !closed && !link.is(Counter.FAILED) && engine.isAlive();
    }

    /** An engine that came back to life would play what is left of a trial that has been given up. */
    private DeviceException failure(String what) {
        failed = true;
        engine.end(0);
        return link.is(Counter.FAILED)
                ? new DeviceException(link.get(Note.FAILURE))
                : DeviceException.duringPlayback(link.get(Note.DEVICE), what);
    }
}
