package wavefive.session.play;

import java.util.Arrays;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.sound.Ear;

/** Lays a cue into one block of interleaved frames, by the rig's wiring. It only copies and scales. */
final class Mixer {
    private static final int UNWIRED = -1;

    private final int channelCount;
    private final int leftIndex;
    private final int rightIndex;
    private final int[] triggerIndices;
    private final Trigger trigger;
    private final int[] block;

    Mixer(RigProfile rig, int blockFrames) {
        channelCount = rig.channels().count();
        leftIndex = indexOf(rig, Ear.LEFT);
        rightIndex = indexOf(rig, Ear.RIGHT);
        triggerIndices = rig.channels().triggerIndices();
        trigger = rig.trigger();
        block = new int[blockFrames * channelCount];
    }

    int[] silence() {
        Arrays.fill(block, 0);
        return block;
    }

    /** Frames {@code from} onwards of the cue. Those of its lead are negative, and no block spans the onset. */
    int[] render(Cue cue, long from, int frames) {
        silence();
        addSound(cue, from, frames, false);
        TriggerTrack triggers = cue.triggers;
        for (int i = 0; triggers != null && i < frames; i++) {
            int sample = triggers.sampleAt(trigger, from + i);
            for (int index : triggerIndices) {
                block[i * channelCount + index] = sample;
            }
        }
        return block;
    }

    /** The same sound falling to zero along a half cosine, with no triggers. */
    int[] renderFadeOut(Cue cue, long from, int frames) {
        silence();
        addSound(cue, from, frames, true);
        return block;
    }

    private void addSound(Cue cue, long from, int frames, boolean fading) {
        long sounding = from < 0 ? 0 : Math.min(frames, cue.left.length - from);
        for (int i = 0; i < sounding; i++) {
            double scale = AudioOutput.FULL_SCALE * (fading ? 0.5 + 0.5 * Math.cos(Math.PI * (i + 1) / frames) : 1);
            put(i, leftIndex, cue.left[(int) from + i] * cue.leftGain * scale);
            put(i, rightIndex, cue.right[(int) from + i] * cue.rightGain * scale);
        }
    }

    private void put(int frame, int index, double sample) {
        if (index != UNWIRED) {
            block[frame * channelCount + index] = (int) Math.rint(sample);
        } else if (sample != 0) {
            throw new DeviceException(
                    "A sound is meant for an ear that this rig has no earphone for. Use a rig with both.");
        }
    }

    private static int indexOf(RigProfile rig, Ear ear) {
        return rig.channels().has(ear) ? rig.channels().indexOf(ear) : UNWIRED;
    }
}
