package wavefive.session.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import wavefive.session.play.Player;

/** The operator's commands to a run, safe from any thread. Pause and stop reach the audio thread without a detour. */
public final class Controls {
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean repeatWanted = new AtomicBoolean();
    private @Nullable Player player;
    private boolean paused;
    private boolean stopped;

    /** Fades the sound out now. The trial is played again from its start on {@link #proceed}. */
    public synchronized void pause() {
        paused = true;
        mute();
    }

    public synchronized void proceed() {
        paused = false;
    }

    /** Fades the sound out now and ends the run, which can be resumed later. */
    public synchronized void stop() {
        stopped = true;
        mute();
    }

    /** Rejects the trial that began last, which is then played again later. */
    public void repeatTrial() {
        repeatWanted.set(true);
    }

    public void note(String text) {
        notes.add(text);
    }

    public synchronized boolean isPaused() {
        return paused;
    }

    public synchronized boolean isStopped() {
        return stopped;
    }

    synchronized boolean isHeld() {
        return paused || stopped;
    }

    /** Lets a player sound, unless the operator is holding the run. Only the runner ever unmutes it. */
    synchronized void release(Player released) {
        player = released;
        released.setMuted(isHeld());
    }

    boolean takeRepeatRequest() {
        return repeatWanted.getAndSet(false);
    }

    @Nullable
    String takeNote() {
        return notes.poll();
    }

    private void mute() {
        if (player != null) {
            player.setMuted(true);
        }
    }
}
