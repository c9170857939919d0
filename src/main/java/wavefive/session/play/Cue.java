package wavefive.session.play;

import org.jspecify.annotations.Nullable;
import wavefive.rig.TriggerTrack;
import wavefive.sound.Sound;

/**
 * One stretch of the stream, ready for the audio thread: a sound with its triggers and the silence after it, built as
 * one value so that they cannot part. The audio thread notes here what became of it.
 */
public final class Cue {
    private static final long NOT_YET = -1;
    private static final float[] NOTHING = {};

    final float[] left;
    final float[] right;
    final double leftGain;
    final double rightGain;
    final @Nullable TriggerTrack triggers;
    final long frames;

    private volatile long startFrame = NOT_YET;
    private volatile boolean cut;
    private volatile boolean over;

    private Cue(
            float[] left,
            float[] right,
            double leftGain,
            double rightGain,
            @Nullable TriggerTrack triggers,
            long frames) {
        this.left = left;
        this.right = right;
        this.leftGain = leftGain;
        this.rightGain = rightGain;
        this.triggers = triggers;
        this.frames = frames;
    }

    /** The gains carry the polarity. A mono sound goes to both ears. */
    public static Cue of(Sound sound, double leftGain, double rightGain, TriggerTrack triggers, long gapFrames) {
        float[][] channels = sound.channels();
        return new Cue(
                channels[0],
                channels[channels.length - 1],
                leftGain,
                rightGain,
                triggers,
                triggers.frames() + gapFrames);
    }

    public static Cue silence(long frames) {
        return new Cue(NOTHING, NOTHING, 0, 0, null, frames);
    }

    /** From the onset to the end of the sound or of its triggers, whichever is later. */
    public long trialFrames() {
        return triggers == null ? 0 : triggers.frames();
    }

    /** The silence before the onset, which begins with a trigger. */
    public long leadFrames() {
        return triggers == null ? 0 : triggers.leadFrames();
    }

    public boolean hasStarted() {
        return startFrame != NOT_YET;
    }

    /** The output frame of the onset, known from the moment that its lead begins. */
    public long startFrame() {
        return startFrame;
    }

    /** Before the gain, over frames counted from the onset. */
    public double leftRms(long from, long to) {
        return rms(left, from, to);
    }

    public double rightRms(long from, long to) {
        return rms(right, from, to);
    }

    /** The latest trigger code in these frames, or 0. */
    public int lastCode(long from, long to) {
        int code = 0;
        for (long frame = to - 1; triggers != null && code == 0 && frame >= from; frame--) {
            code = triggers.codeAt(frame);
        }
        return code;
    }

    /** Whether it was muted before its sound had ended. */
    public boolean wasCut() {
        return cut;
    }

    /** Whether the device has taken all of it that it will ever get. */
    public boolean isOver() {
        return over;
    }

    void markStarted(long frame) {
        startFrame = frame;
    }

    void markCut() {
        cut = true;
    }

    void markOver() {
        over = true;
    }

    private static double rms(float[] samples, long from, long to) {
        double energy = 0;
        for (int i = (int) from; i < Math.min(to, samples.length); i++) {
            energy += (double) samples[i] * samples[i];
        }
        return Math.sqrt(energy / (to - from));
    }
}
