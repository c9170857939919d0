package wavefive.rig.engine;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import wavefive.io.Daemons;
import wavefive.io.host.FineTimer;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.rig.DeviceException;
import wavefive.rig.SoundCard;
import wavefive.rig.engine.SharedMemory.Counter;
import wavefive.rig.engine.SharedMemory.TextSlot;
import wavefive.rig.xt.XtDevices;

/** The engine's process. It moves frames from the shared ring to the sound card, and says where the card stands. */
final class Engine {
    /** In place of an order: describe XT-Audio's devices, and end. */
    static final String LIST = "list";

    static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** An orphan's fade must wait for the card's buffer, but not for so long that the sound outlives the program. */
    private static final int LONGEST_FAREWELL_MS = 600;
    /** Ctrl-C reaches this process too, but the main program needs it to see the last trials out. */
    private static final int INTERRUPT_GRACE_MS = 5000;

    private final SharedMemory sharedMemory;
    private final EngineRequest engineRequest;
    private final SoundCard card;
    private final int channels;
    private final int[] block;
    private final boolean[] isEar;

    private volatile boolean orphaned;
    private boolean faded;

    private Engine(SharedMemory sharedMemory, EngineRequest engineRequest) {
        this.sharedMemory = sharedMemory;
        this.engineRequest = engineRequest;
        channels = engineRequest.format().channels();
        block = new int[engineRequest.format().rateHz() / 100 * channels];
        isEar = new boolean[channels];
        engineRequest.ears().forEach(channel -> isEar[channel] = true);
        Daemons.start("orphan watch", this::endWithParent);
        card = engineRequest.open();
    }

    /** Takes the file of the shared memory. */
    public static void main(String[] args) throws IOException {
        SharedMemory sharedMemory = SharedMemory.join(Path.of(args[0]));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> sleep(INTERRUPT_GRACE_MS)));
        FineTimer.request();
        try {
            if (sharedMemory.get(TextSlot.ORDER).equals(LIST)) {
                sharedMemory.set(TextSlot.DESCRIPTION, String.join("\n", XtDevices.describeAll()));
                sharedMemory.set(Counter.READY, 1);
            } else {
                new Engine(sharedMemory, EngineRequest.parse(sharedMemory.get(TextSlot.ORDER))).run();
            }
        } catch (RuntimeException | Error e) {
            sharedMemory.set(
                    TextSlot.FAILURE,
                    e instanceof DeviceException ? String.valueOf(e.getMessage()) : "The sound engine failed: " + e);
            sharedMemory.set(Counter.FAILED, 1);
        }
        // A driver that has hung would hold up an orderly exit.
        Runtime.getRuntime().halt(0);
    }

    @SuppressWarnings("ThreadPriorityCheck") // Nothing relies on it, but on Windows it makes dropouts rarer.
    private void run() {
        Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
        int blockFrames = block.length / channels;
        sharedMemory.set(TextSlot.DEVICE, card.device());
        sharedMemory.set(TextSlot.DESCRIPTION, card.description());
        sharedMemory.set(Counter.SAMPLE_BITS, card.sampleBits());
        sharedMemory.set(Counter.RING_FRAMES, card.reserveFrames() + 2L * blockFrames);
        // What the start has left must not be collected during a sound.
        System.gc();
        sharedMemory.set(Counter.READY_NANOS, System.nanoTime());
        sharedMemory.set(Counter.READY, 1);
        for (long taken = 0; ; ) {
            boolean closing = sharedMemory.is(Counter.CLOSING) || orphaned;
            int frames = (int) Math.min(blockFrames, sharedMemory.get(Counter.WRITTEN_FRAMES) - taken);
            if (frames > 0) {
                taken += play(taken, frames);
            } else if (closing) {
                card.close();
                return;
            } else {
                LockSupport.parkNanos(NAP_NANOS);
            }
        }
    }

    /** Returns how many frames it took. */
    private int play(long first, int available) {
        long muted = orphaned ? available : sharedMemory.get(Counter.MUTED_FRAMES) - first;
        int frames = muted > 0 ? (int) Math.min(available, muted) : available;
        sharedMemory.getSamples(first * channels, block, frames * channels);
        sharedMemory.set(Counter.TAKEN_FRAMES, first + frames);
        if (muted > 0) {
            fadeOrClear(frames);
        }
        faded = muted > 0;
        card.write(block, frames);
        publish();
        return frames;
    }

    private void fadeOrClear(int frames) {
        for (int i = 0; i < frames * channels; i++) {
            int frame = i / channels;
            double gain = faded || !isEar[i % channels] ? 0 : 0.5 + 0.5 * Math.cos(Math.PI * (frame + 1) / frames);
            block[i] = (int) Math.rint(block[i] * gain);
        }
    }

    private void publish() {
        sharedMemory.set(Counter.ORIGIN_NANOS, card.originNanos());
        sharedMemory.set(Counter.PLAYED_FRAMES, card.playedFrames());
        long verified = card.verifiedFrames();
        while (sharedMemory.hasRoomForDropout()) {
            Dropout dropout = card.nextDropout();
            if (dropout == null) {
                sharedMemory.set(Counter.VERIFIED_FRAMES, verified);
                return;
            }
            sharedMemory.tell(dropout);
        }
    }

    /** However the main program ends, the system closes its end of this pipe. */
    private void endWithParent() {
        try (InputStream parent = new FileInputStream(FileDescriptor.in)) {
            parent.transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // That says the same.
        }
        orphaned = true;
        sleep(Math.min(LONGEST_FAREWELL_MS, engineRequest.bufferMs() + 100));
        Runtime.getRuntime().halt(0);
    }

    private static void sleep(int millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
