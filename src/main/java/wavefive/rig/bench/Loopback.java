package wavefive.rig.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.javasound.JavaSoundInput;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;

/** Sends a different noise on every wired channel, and looks for each in an input. */
final class Loopback {
    /** A peak 42 dB below full scale, in steps that any sample width can carry. */
    private static final int PEAK_SIXTEEN_BIT_STEPS = 256;

    private static final int CODES = 256;

    /** @param needsExactness whether it carries digital codes */
    @SuppressWarnings("ArrayRecordComponent")
    private record Wire(String label, int index, boolean needsExactness, double[] noise) {}

    private final RigProfile rig;
    private final List<Wire> wires = new ArrayList<>();
    private final int frames;

    Loopback(RigProfile rig) {
        this.rig = rig;
        this.frames = rig.rateHz() / 2;
        for (Ear ear : rig.channels().ears()) {
            addWire(ear.word() + " ear", rig.channels().indexOf(ear), false);
        }
        for (int index : rig.channels().triggerIndices()) {
            addWire("trigger", index, rig.carriesDigitalCodes());
        }
    }

    Recording record(TestSignalPlayer testSignalPlayer, AudioOutput output, String device) {
        int count = rig.channels().count();
        int[] signal = new int[frames * count];
        for (Wire wire : wires) {
            for (int i = 0; i < frames; i++) {
                signal[i * count + wire.index] = (int) wire.noise[i];
            }
        }
        try (JavaSoundInput input =
                testSignalPlayer.inSilence(() -> JavaSoundInput.open(device, rig.rateHz(), count))) {
            testSignalPlayer.settle();
            long start = testSignalPlayer.writtenFrames();
            testSignalPlayer.play(signal);
            long expectedFrame = input.position() - (output.playedFrames() - start);
            testSignalPlayer.settle();
            return new Recording(testSignalPlayer.inSilence(input::channels), input.bits(), expectedFrame);
        }
    }

    /** @param expectedFrame where the noise would begin if the path took no time, by the devices' own positions */
    @SuppressWarnings("ArrayRecordComponent")
    record Recording(double[][] channels, int bits, long expectedFrame) {}

    /** Tells what came back, and whether the rig is fit. */
    boolean judge(Recording recording, RigPrompts person) {
        LoopbackMatch first = null;
        boolean fit = true;
        boolean codesSeen = false;
        for (Wire wire : wires) {
            String start = "Channel " + (wire.index + 1) + " (" + wire.label + ")";
            Optional<LoopbackMatch> found = LoopbackMatch.find(wire.noise, recording.channels);
            if (found.isEmpty()) {
                person.say(start + " did not come back.");
                continue;
            }
            LoopbackMatch loopbackMatch = found.get();
            first = first == null ? loopbackMatch : first;
            person.say(Text.format(
                    "%s came back on input %d: %s%s%s.",
                    start,
                    loopbackMatch.input() + 1,
                    loopbackMatch.alteredSamples() == 0
                            ? "bit-exact"
                            : loopbackMatch.alteredSamples() + " of " + frames + " samples altered",
                    loopbackMatch.correlation() < 0 ? ", inverted" : "",
                    loopbackMatch.equals(first)
                            ? ""
                            : Text.format(", %+.2f ms from the first", millis(loopbackMatch.frame() - first.frame()))));
            codesSeen |= wire.needsExactness;
            fit &= !wire.needsExactness || loopbackMatch.alteredSamples() == 0;
        }
        if (first == null) {
            person.say("FAILED: nothing came back. Check the loopback cable and the input's level.");
            return false;
        }
        person.say(Text.format(
                "Delay from output to input: about %d ms, by the drivers' rough positions.",
                Math.round(millis(first.frame() - recording.expectedFrame))));
        if (rig.carriesDigitalCodes() && !(codesSeen && fit)) {
            person.say(
                    recording.bits < 24
                            ? "FAILED: this input has only 16 bits, too few to show the trigger codes. Check them in the EEG recorder."
                            : "FAILED: the trigger codes did not come back unchanged. Loop a trigger channel back digitally, set every"
                                    + " volume to 100 %, switch effects off, and set the card to " + rig.rateHz()
                                    + " Hz.");
            return false;
        }
        return true;
    }

    private void addWire(String label, int index, boolean codes) {
        var random = new SplittableRandom(index);
        double[] noise = new double[frames];
        int step = rig.carriesDigitalCodes() ? 1 : 256;
        int most = PEAK_SIXTEEN_BIT_STEPS * 256 / step;
        for (int i = 0; i < frames; i++) {
            noise[i] = codes ? random.nextInt(CODES) : step * random.nextInt(-most, most + 1);
        }
        wires.add(new Wire(label, index, codes, noise));
    }

    private double millis(long frameCount) {
        return 1000.0 * frameCount / rig.rateHz();
    }
}
