package wavefive.session.play;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.rig.AudioOutput;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.rig.Booth;
import wavefive.rig.MarkerPort;
import wavefive.rig.profile.RigProfile;

/**
 * The audio thread. It keeps one output fed with cues, back to back, and with silence when it has none. It takes no
 * lock, allocates nothing and touches no disk or screen.
 *
 * <p>The thread that made the player offers the cues, one ahead of the one that is playing. Any thread may mute it.
 */
public final class Player implements AutoCloseable {
    private static final int BLOCKS_PER_SECOND = 100;

    /** More of the shortest trials than the largest buffer holds. */
    private static final int MOST_QUEUED = 16;

    private final AudioOutput output;
    private final Mixer mixer;
    private final StallWatch stallWatch;
    private final int blockFrames;
    private final double nanosPerFrame;
    private final Thread owner = Thread.currentThread();
    private final Thread thread = Daemons.create("audio", this::feed);
    private final AtomicReference<@Nullable Cue> next = new AtomicReference<>();
    private final Queue<Dropout> dropouts = new ConcurrentLinkedQueue<>();

    /** The latest sounds, whose ends may not have reached the device. */
    private final @Nullable Cue[] queued = new Cue[MOST_QUEUED];

    private int queuedCount;

    private volatile long writtenFrames;
    private @Nullable MarkerSender markers;
    private volatile long playedFrames;
    /** When frame 0 was played, to judge by the latest position. */
    private volatile long originNanos = System.nanoTime();

    private volatile long verifiedFrames;
    private volatile boolean clocked;
    private volatile boolean muted;
    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    private Player(AudioOutput output, RigProfile rig) {
        this.output = output;
        this.blockFrames = rig.rateHz() / BLOCKS_PER_SECOND;
        this.nanosPerFrame = 1e9 / rig.rateHz();
        this.stallWatch = new StallWatch(rig.rateHz());
        this.mixer = new Mixer(rig, blockFrames);
    }

    /** Starts to feed the output, which the caller closes after the player. */
    @SuppressWarnings("ThreadPriorityCheck") // Nothing relies on it, but on Windows it makes dropouts rarer.
    public static Player start(AudioOutput output, RigProfile rig) {
        var player = new Player(output, rig);
        player.thread.setPriority(Thread.MAX_PRIORITY);
        player.thread.setUncaughtExceptionHandler((dead, cause) -> {
            player.failure = cause;
            LockSupport.unpark(player.owner);
        });
        player.thread.start();
        return player;
    }

    /** Also sends the booth's serial markers, from a thread of their own. */
    public static Player start(Booth booth) {
        Player player = start(booth.output(), booth.rig());
        MarkerPort port = booth.markers();
        if (port != null) {
            player.markers = MarkerSender.start(port, booth.rig(), player::playedFramesNow);
        }
        return player;
    }

    /** Lines a cue up. The one before must have started or be over. */
    public void offer(Cue cue) {
        if (markers != null) {
            markers.expect(cue);
        }
        if (!next.compareAndSet(null, cue)) {
            throw new IllegalStateException("A cue is already waiting");
        }
        LockSupport.unpark(thread);
    }

    /** While muted, a playing sound fades out within one block and no other begins. */
    public void setMuted(boolean muted) {
        boolean begins = muted && !this.muted;
        this.muted = muted;
        if (begins) {
            output.unblockWrites();
        }
    }

    public boolean isMuted() {
        return muted;
    }

    /** False for an output whose clock moves only when it is written to. */
    public boolean isRealTime() {
        return clocked;
    }

    /** Waits until a cue starts or ends, or a moment has passed. */
    public void awaitChange() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }

    /** Throws whatever ended the audio thread, such as the loss of the device. */
    public void checkHealth() {
        Throwable cause = failure;
        if (cause instanceof RuntimeException exception) {
            throw exception;
        } else if (cause != null) {
            throw new IllegalStateException("The audio thread died", cause);
        }
        if (clocked) {
            stallWatch.check(System.nanoTime(), writtenFrames, verifiedFrames);
        }
        if (markers != null) {
            markers.checkHealth();
        }
    }

    public long playedFrames() {
        return playedFrames;
    }

    /** The frame that sounds at this instant, for any thread that has an event to place. */
    public long currentFrame() {
        return clocked ? playedFramesNow() : playedFrames;
    }

    /** Read this first: then every dropout before that frame is in {@link #nextDropout}, and every marker sent. */
    public long verifiedFrames() {
        long verified = verifiedFrames;
        return markers == null ? verified : Math.min(verified, markers.sentFrames());
    }

    public @Nullable Dropout nextDropout() {
        return dropouts.poll();
    }

    /** Fades out whatever is playing, and waits for the audio thread to end. */
    @Override
    public void close() {
        closing = true;
        muted = true;
        LockSupport.unpark(thread);
        if (markers != null) {
            markers.close();
        }
        try {
            // A driver may hang in a write; closing the output is then the only thing left to try.
            thread.join(stallWatch.hasFired() ? 100 : TimeUnit.SECONDS.toMillis(10));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A write blocks while the output is full, so the position that it last left is carried forward. */
    private long playedFramesNow() {
        return Math.min(writtenFrames, Math.round((System.nanoTime() - originNanos) / nanosPerFrame));
    }

    private void feed() {
        while (!closing) {
            Cue cue = next.getAndSet(null);
            long patienceNanos = output.slackNanos();
            clocked = patienceNanos != Long.MAX_VALUE;
            if (cue != null) {
                play(cue);
                cue.markOver();
                LockSupport.unpark(owner);
            } else if (patienceNanos > 0) {
                LockSupport.parkNanos(Math.min(patienceNanos, TimeUnit.SECONDS.toNanos(1)));
            } else {
                cutQueuedIfMuted();
                write(mixer.silence(), blockFrames);
            }
        }
    }

    private void play(Cue cue) {
        if (muted && cue.trialFrames() > 0) {
            return;
        }
        cue.markStarted(writtenFrames + cue.leadFrames());
        if (cue.trialFrames() > 0) {
            queued[queuedCount++ % MOST_QUEUED] = cue;
        }
        LockSupport.unpark(owner);
        for (long done = -cue.leadFrames(); done < cue.frames; ) {
            if (muted && cue.trialFrames() > 0) {
                if (done < cue.trialFrames()) {
                    cue.markCut();
                    write(mixer.renderFadeOut(cue, done, blockFrames), blockFrames);
                    cutQueued();
                }
                return;
            }
            if (cue.trialFrames() == 0) {
                cutQueuedIfMuted();
            }
            int frames = (int) Math.min(blockFrames, (done < 0 ? 0 : cue.frames) - done);
            write(mixer.render(cue, done, frames), frames);
            done += frames;
        }
    }

    /** A player that is only being closed lets its last sound end. */
    private void cutQueuedIfMuted() {
        if (muted && !closing && queuedCount > 0) {
            cutQueued();
        }
    }

    /** Without this, a stop would have to wait for the output's queue as well as for the device's buffer. */
    private void cutQueued() {
        long untouchedFrames = output.fadeQueued();
        for (Cue cue : queued) {
            if (cue != null && cue.startFrame() + cue.trialFrames() > untouchedFrames) {
                cue.markCut();
            }
        }
        Arrays.fill(queued, null);
        queuedCount = 0;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the audio thread counts.
    private void write(int[] block, int frames) {
        output.write(block, frames);
        writtenFrames += frames;
        playedFrames = output.playedFrames();
        originNanos = System.nanoTime() - Math.round(playedFrames * nanosPerFrame);
        long verified = output.verifiedFrames();
        for (Dropout dropout = output.nextDropout(); dropout != null; dropout = output.nextDropout()) {
            dropouts.add(dropout);
        }
        verifiedFrames = verified;
    }
}
