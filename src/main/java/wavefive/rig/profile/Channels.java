package wavefive.rig.profile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/** The wiring of the output. Channels are numbered from 1, as on the device; those not named stay silent. */
public record Channels(
        @Range(min = 1, max = 64) @Help("How many channels to open.")
        int count,

        @Range(min = 1, max = 64) @Help("The channel of the left earphone.")
        int left,

        @Range(min = 1, max = 64) @Help("The channel of the right earphone.")
        int right,

        @Size(min = 1, max = 62)
        @Range(min = 1, max = 64)
        @Help("The channels that feed the trigger box. All carry the same code.")
        List<Integer> triggers) {

    public Channels {
        triggers = List.copyOf(triggers);
        if (triggers.contains(left) || triggers.contains(right)) {
            throw new IllegalArgumentException("Channel " + (triggers.contains(left) ? left : right)
                    + " is both an ear and a trigger, so the listener would hear the triggers."
                    + " Give the triggers a channel of their own.");
        }
        List<Integer> used = new ArrayList<>(List.of(left, right));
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

    /** The left ear's place in an interleaved frame, from 0. */
    public int leftIndex() {
        return left - 1;
    }

    public int rightIndex() {
        return right - 1;
    }

    /** A new array at each call. */
    public int[] triggerIndices() {
        return triggers.stream().mapToInt(channel -> channel - 1).toArray();
    }
}
