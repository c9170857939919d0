package wavefive.session.stream;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg.State;
import wavefive.rig.stream.Message;
import wavefive.rig.stream.StreamClient;

/** The bounded queue from the network to the disk. It finds out where the stream is not continuous. */
final class BlockQueue implements StreamClient.Listener {
    /** About the memory that a block or a marker takes apart from its samples or text. */
    private static final int OVERHEAD_BYTES = 200;

    private static final String LOSS = " Trials that are lost meanwhile are played again.";

    record Block(Message.Data data, boolean afterBreak) {}

    private final EegMonitor monitor;
    private final long capacityBytes;
    private final Duration patience;
    private final BlockingQueue<Block> queue = new LinkedBlockingQueue<>();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final CountDownLatch started = new CountDownLatch(1);
    private volatile String silence = "nothing answers there";

    // The reading thread's own.
    private boolean begun;
    private long lastBlockNanos;
    private boolean broken;

    BlockQueue(EegMonitor monitor, long capacityBytes, Duration patience) {
        this.monitor = monitor;
        this.capacityBytes = capacityBytes;
        this.patience = patience;
    }

    @Override
    public void connected() {
        monitor.setState(State.IDLE);
        silence = "the recorder is connected, but is not monitoring";
    }

    @Override
    public void disconnected(String cause) {
        silence = cause;
        monitor.setState(State.DISCONNECTED);
        interrupt("The EEG stream was lost: " + cause + "." + LOSS + " Check the recorder and the network.");
    }

    @Override
    public void received(Message message) {
        if (message instanceof Message.Data data) {
            accept(data);
        } else if (message instanceof Message.Start) {
            interrupt("The EEG recorder began afresh.");
            monitor.setState(State.FLOWING);
            lastBlockNanos = System.nanoTime();
            started.countDown();
        } else {
            if (message instanceof Message.Impedances measured) {
                monitor.setImpedances(measured.electrodes());
            }
            if (message instanceof Message.Stop || System.nanoTime() - lastBlockNanos > patience.toNanos()) {
                monitor.setState(State.IDLE);
                interrupt("The EEG recorder has stopped sending EEG." + LOSS + " Start its monitoring again.");
            }
        }
    }

    boolean awaitStart(Duration limit) throws InterruptedException {
        return started.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Why no EEG comes, as a clause. */
    String silence() {
        return silence;
    }

    @Nullable
    Block poll(long millis) throws InterruptedException {
        Block block = queue.poll(millis, TimeUnit.MILLISECONDS);
        if (block != null) {
            queuedBytes.addAndGet(-bytesOf(block.data()));
        }
        return block;
    }

    private void accept(Message.Data data) {
        monitor.setState(State.FLOWING);
        lastBlockNanos = System.nanoTime();
        // Once it has overflowed the queue must half drain, or a slow disk would leave countless short pieces.
        if (queuedBytes.get() > (broken ? capacityBytes / 2 : capacityBytes)) {
            interrupt("The disk cannot keep up with the EEG stream." + LOSS + " Close other programs that use it.");
            return;
        }
        if (broken) {
            monitor.fault("The EEG stream is back. The recording has a break.");
        } else if (data.loss() != null) {
            interrupt("The EEG stream " + data.loss()
                    + ". The recording has a break, and a trial that spans it is played again.");
        }
        begun = true;
        queuedBytes.addAndGet(bytesOf(data));
        queue.add(new Block(data, broken));
        broken = false;
    }

    /** One fault for each break, and none before the first block. */
    private void interrupt(String fault) {
        if (begun && !broken) {
            broken = true;
            monitor.fault(fault);
        }
    }

    private static long bytesOf(Message.Data data) {
        long bytes = OVERHEAD_BYTES + (long) Float.BYTES * data.points() * data.microvolts().length;
        for (Message.Annotation marker : data.markers()) {
            bytes += OVERHEAD_BYTES
                    + marker.type().length()
                    + marker.description().length();
        }
        return bytes;
    }
}
