package wavefive.session.run;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import wavefive.session.play.Cue;
import wavefive.session.play.Player;

/** Hands cues to the player, and lets time pass. It never waits on a clock: to wait, it plays silence. */
final class CueFeeder {
    private static final double IDLE_SECONDS = 0.05;

    private final Player player;
    private final int rateHz;
    private final Controls controls;
    private final Runnable chores;
    private @Nullable Cue latest;

    /** @param chores all that must go on during a wait */
    CueFeeder(Player player, int rateHz, Controls controls, Runnable chores) {
        this.player = player;
        this.rateHz = rateHz;
        this.controls = controls;
        this.chores = chores;
    }

    /** Returns once the cue has begun, or muting has kept it from playing. */
    void start(Cue cue) {
        latest = cue;
        player.offer(cue);
        waitFor(() -> cue.hasStarted() || cue.isOver());
    }

    /** Returns once it has begun, so that the next cue can follow it to the frame. */
    Cue startSilence(double seconds) {
        Cue cue = Cue.silence(framesIn(seconds));
        start(cue);
        return cue;
    }

    /** Returns once the device has taken all that it was given. */
    void finish() {
        waitFor(() -> latest == null || latest.isOver());
        chores.run();
    }

    long playedFrames() {
        return player.playedFrames();
    }

    /** A moment of silence. */
    Cue idle() {
        Cue cue = startSilence(IDLE_SECONDS);
        finish();
        return cue;
    }

    /** False if the operator paused or stopped first. */
    boolean idleUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !controls.isHeld()) {
            idle();
        }
        return condition.getAsBoolean();
    }

    /** False if the operator paused or stopped first. */
    boolean idleFor(double seconds) {
        long end = player.playedFrames() + framesIn(seconds);
        return idleUntil(() -> player.playedFrames() >= end);
    }

    /** Offers nothing, so a real output plays silence and a virtual one waits. False if the operator paused or stopped. */
    boolean awaitWithoutFeeding(BooleanSupplier condition) {
        waitFor(() -> condition.getAsBoolean() || controls.isHeld());
        return !controls.isHeld();
    }

    /** Waits for the earphones, which are behind the writer. False if the operator paused or stopped first. */
    boolean awaitPlayed() {
        long written = idle().startFrame();
        idleUntil(() -> player.playedFrames() >= written);
        return !player.isMuted();
    }

    private void waitFor(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            chores.run();
            player.awaitChange();
        }
    }

    private long framesIn(double seconds) {
        return Math.round(seconds * rateHz);
    }
}
