package wavefive.session.play;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.rig.MarkerPort;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;

/** The thread that sends each trial's serial markers as the output plays their frames. */
final class MarkerSender implements AutoCloseable {
    private static final long POLL_NANOS = 500_000;
    private static final long IDLE_NANOS = 20_000_000;

    private final MarkerPort port;
    private final boolean identityOnly;
    private final LongSupplier playedFrames;
    private final Thread thread = Daemons.create("markers", this::sendAll);
    /** A cue stays here until its last marker has gone out. */
    private final Queue<Cue> unsent = new ConcurrentLinkedQueue<>();

    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    private MarkerSender(MarkerPort port, RigProfile rig, LongSupplier playedFrames) {
        this.port = port;
        this.identityOnly = !rig.channels().triggers().isEmpty();
        this.playedFrames = playedFrames;
    }

    static MarkerSender start(MarkerPort port, RigProfile rig, LongSupplier playedFrames) {
        var sender = new MarkerSender(port, rig, playedFrames);
        sender.thread.setUncaughtExceptionHandler((dead, cause) -> sender.failure = cause);
        sender.thread.start();
        return sender;
    }

    /** Call this before the cue can start. */
    void expect(Cue cue) {
        if (cue.triggers != null) {
            unsent.add(cue);
            LockSupport.unpark(thread);
        }
    }

    /** The markers of every trial that ends by this frame have been sent, unless it was cut. */
    long sentFrames() {
        for (Cue cue : unsent) {
            if (cue.hasStarted()) {
                return cue.startFrame();
            }
        }
        return Long.MAX_VALUE;
    }

    void checkHealth() {
        Throwable cause = failure;
        if (cause instanceof RuntimeException exception) {
            throw exception;
        } else if (cause != null) {
            throw new IllegalStateException("The marker thread died", cause);
        }
        port.checkHealth();
    }

    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(TimeUnit.SECONDS.toMillis(2));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sendAll() {
        while (!closing) {
            Cue cue = unsent.peek();
            if (cue == null) {
                LockSupport.parkNanos(IDLE_NANOS);
            } else if (send(cue)) {
                unsent.remove();
            }
        }
    }

    /** False if closing came first. */
    private boolean send(Cue cue) {
        TriggerTrack track = cue.triggers;
        if (track != null) {
            for (TriggerTrack.Pulse pulse : identityOnly ? track.identityBesidePulses() : track.pulses()) {
                while (!closing && !isDropped(cue) && !isDue(cue, pulse)) {
                    LockSupport.parkNanos(POLL_NANOS);
                }
                if (closing || isDropped(cue)) {
                    return !closing;
                }
                port.send(pulse.code());
            }
        }
        return true;
    }

    private boolean isDue(Cue cue, TriggerTrack.Pulse pulse) {
        return cue.hasStarted() && playedFrames.getAsLong() >= cue.startFrame() + pulse.frame();
    }

    private static boolean isDropped(Cue cue) {
        return cue.wasCut() || (cue.isOver() && !cue.hasStarted());
    }
}
