package wavefive.rig.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.sound.Ear;

/** The wiring of the output. Channels are numbered from 1, as on the device; those not named stay silent. */
public record Channels(
        @Range(min = 1, max = 64) @Help("How many channels to open.")
        int count,

        @Range(min = 1, max = 64) @Help("The channel of the left earphone. Leave it out if there is none.") @Nullable
        Integer left,

        @Range(min = 1, max = 64) @Help("The channel of the right earphone. Leave it out if there is none.") @Nullable
        Integer right,

        @Default("[]")
        @Size(max = 62)
        @Range(min = 1, max = 64)
        @Help("The channels that feed the trigger box. All carry the same code.")
        List<Integer> triggers) {

    public Channels {
        triggers = List.copyOf(triggers);
        List<Integer> used = new ArrayList<>();
        if (left != null) {
            used.add(left);
        }
        if (right != null) {
            used.add(right);
        }
        if (used.isEmpty()) {
            throw new IllegalArgumentException("No earphone is wired. Give the channel of left, of right, or of both.");
        }
        for (int channel : used) {
            if (triggers.contains(channel)) {
                throw new IllegalArgumentException("Channel " + channel
                        + " is both an ear and a trigger, so the listener would hear the triggers."
                        + " Give the triggers a channel of their own.");
            }
        }
        used.addAll(triggers);
        Set<Integer> seen = new HashSet<>();
        for (int channel : used) {
            if (channel < 1 || channel > count) {
                throw new IllegalArgumentException("There is no channel " + channel + " when count is " + count
                        + ". Number the channels from 1, or raise count.");
            }
            if (!seen.add(channel)) {
                throw new IllegalArgumentException("Channel " + channel + " is used twice. Give each use its own.");
            }
        }
    }

    /** The ears that have an earphone. */
    public List<Ear> ears() {
        return Arrays.stream(Ear.values()).filter(this::has).toList();
    }

    public boolean has(Ear ear) {
        return (ear == Ear.LEFT ? left : right) != null;
    }

    /** A wired ear's place in an interleaved frame, from 0. */
    public int indexOf(Ear ear) {
        Integer channel = ear == Ear.LEFT ? left : right;
        if (channel == null) {
            throw new IllegalArgumentException("The " + ear.word() + " ear is not wired");
        }
        return channel - 1;
    }

    /** A new array at each call. */
    public int[] triggerIndices() {
        return triggers.stream().mapToInt(channel -> channel - 1).toArray();
    }
}
