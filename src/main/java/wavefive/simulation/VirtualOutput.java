package wavefive.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Levels;

/**
 * The virtual booth's wiring: earphones to the listener, and the trigger channel to the amplifier. Time passes only as
 * frames are written. They are gathered into blocks of one second, so how the writer divides them changes nothing.
 */
final class VirtualOutput implements AudioOutput {
    /** The end of a block stays inside the filters until the next one comes. */
    private static final double UNSETTLED_SECONDS = 0.05;

    private final RigProfile rig;
    private final double leftPascalsPerStep;
    private final double rightPascalsPerStep;
    private final int triggerIndex;
    private final Listener listener;
    private final Respondent respondent;
    private final Amplifier amplifier;

    private final float[] left;
    private final float[] right;
    private final int[] codes;
    private int filled;
    private boolean started;
    private boolean ended;
    private volatile long writtenFrames;
    private volatile long recordedFrames;

    VirtualOutput(
            RigProfile rig,
            RigProfile.Calibration calibration,
            Listener listener,
            Respondent respondent,
            Amplifier amplifier) {
        this.rig = rig;
        this.listener = listener;
        this.respondent = respondent;
        this.amplifier = amplifier;
        leftPascalsPerStep = pascalsPerStep(calibration.leftDbSplAtRms1());
        rightPascalsPerStep = pascalsPerStep(calibration.rightDbSplAtRms1());
        // A trigger box latches only one channel.
        triggerIndex = rig.channels().triggerIndices()[0];
        codes = new int[rig.rateHz()];
        left = new float[codes.length];
        right = new float[codes.length];
    }

    @Override
    public String description() {
        return Text.format(
                "Virtual booth, %d channels of 24 bits at %d Hz", rig.channels().count(), rig.rateHz());
    }

    @Override
    public synchronized void write(int[] samples, int frames) {
        if (ended) {
            throw new DeviceException("The virtual booth's recording has ended.");
        }
        if (!started) {
            started = true;
            // As in a real booth, the recording begins before the sound and outlasts it.
            recordBlock();
        }
        long before = writtenFrames;
        for (int frame = 0; frame < frames; frame++) {
            int start = frame * rig.channels().count();
            left[filled] =
                    (float) (leftPascalsPerStep * samples[start + rig.channels().leftIndex()]);
            right[filled] = (float)
                    (rightPascalsPerStep * samples[start + rig.channels().rightIndex()]);
            codes[filled] = rig.trigger().codeOf(samples[start + triggerIndex]);
            respondent.hear(left[filled], right[filled]);
            if (++filled == codes.length) {
                recordBlock();
                recordedFrames = before + frame + 1 - Math.round(UNSETTLED_SECONDS * rig.rateHz());
            }
        }
        writtenFrames = before + frames;
    }

    @Override
    public long patienceNanos() {
        return Long.MAX_VALUE;
    }

    @Override
    public long playedFrames() {
        return writtenFrames;
    }

    /** Only what is in the recording, so that a crash cannot lose a trial that was counted as complete. */
    @Override
    public long verifiedFrames() {
        return recordedFrames;
    }

    @Override
    public @Nullable Dropout nextDropout() {
        return null;
    }

    @Override
    public synchronized void close() {
        try (amplifier) {
            if (started && !ended) {
                recordBlock();
                recordBlock();
                recordedFrames = writtenFrames;
            }
        } finally {
            ended = true;
        }
    }

    /** What has not been filled is silence. */
    private void recordBlock() {
        Arrays.fill(left, filled, left.length, 0);
        Arrays.fill(right, filled, right.length, 0);
        Arrays.fill(codes, filled, codes.length, 0);
        filled = 0;
        float[] drive = new float[left.length];
        for (int i = 0; i < drive.length; i++) {
            drive[i] = (left[i] + right[i]) / 2;
        }
        try {
            amplifier.watchTriggers(codes);
            amplifier.record(listener.respond(left, right), drive);
        } catch (InputException e) {
            ended = true;
            throw new DeviceException("The virtual amplifier has stopped. " + e.getMessage(), e);
        }
    }

    private static double pascalsPerStep(double dbSplAtRms1) {
        return Levels.REFERENCE_PASCALS * Signals.amplitudeRatio(dbSplAtRms1) / FULL_SCALE;
    }
}
