package wavefive.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
import wavefive.simulation.amplifier.Amplifier;
import wavefive.simulation.listener.SimulatedAnswers;
import wavefive.simulation.listener.SimulatedListener;
import wavefive.sound.Ear;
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
    private final int[] triggerIndices;
    private final SimulatedListener listener;
    private final SimulatedAnswers simulatedAnswers;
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
            Calibration calibration,
            SimulatedListener listener,
            SimulatedAnswers simulatedAnswers,
            Amplifier amplifier) {
        this.rig = rig;
        this.listener = listener;
        this.simulatedAnswers = simulatedAnswers;
        this.amplifier = amplifier;
        leftPascalsPerStep = pascalsPerStep(calibration.dbSplAtRms1(Ear.LEFT));
        rightPascalsPerStep = pascalsPerStep(calibration.dbSplAtRms1(Ear.RIGHT));
        triggerIndices = rig.channels().triggerIndices();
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
            left[filled] = (float) (leftPascalsPerStep * sampleFor(Ear.LEFT, samples, start));
            right[filled] = (float) (rightPascalsPerStep * sampleFor(Ear.RIGHT, samples, start));
            // A trigger box latches only one channel.
            codes[filled] = triggerIndices.length == 0 ? 0 : rig.trigger().codeOf(samples[start + triggerIndices[0]]);
            simulatedAnswers.hear(left[filled], right[filled]);
            if (++filled == codes.length) {
                recordBlock();
                recordedFrames = before + frame + 1 - Math.round(UNSETTLED_SECONDS * rig.rateHz());
            }
        }
        writtenFrames = before + frames;
    }

    @Override
    public long slackNanos() {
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

    private int sampleFor(Ear ear, int[] samples, int start) {
        return rig.channels().has(ear) ? samples[start + rig.channels().indexOf(ear)] : 0;
    }

    /** What has not been filled is silence. */
    private void recordBlock() {
        simulatedAnswers.endSecond();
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
        } catch (InputException | DeviceException e) {
            ended = true;
            throw new DeviceException("The virtual amplifier has stopped. " + e.getMessage(), e);
        }
    }

    private static double pascalsPerStep(double dbSplAtRms1) {
        return Levels.REFERENCE_PASCALS * Signals.amplitudeRatio(dbSplAtRms1) / FULL_SCALE;
    }
}
