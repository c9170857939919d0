package wavefive.rig.stream;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.rig.live.LiveEeg.Impedance;

/** What a source of live EEG tells, whatever its protocol. */
public sealed interface Message {
    /** @param notes what had to be assumed about the stream, as sentences */
    record Start(double rateHz, List<String> channels, List<String> notes) implements Message {
        /** Those of the names that no channel has, in any letter case. */
        public List<String> lacks(List<String> names) {
            return names.stream()
                    .filter(name -> channels.stream().noneMatch(name::equalsIgnoreCase))
                    .toList();
        }
    }

    /**
     * @param microvolts one array for each channel
     * @param loss what went missing just before, as a clause such as "dropped 2 blocks"; null if nothing did
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Data(
            Start layout,
            float[][] microvolts,
            List<Annotation> markers,
            @Nullable String loss) implements Message {
        public int points() {
            return microvolts[0].length;
        }
    }

    record Stop() implements Message {}

    record Impedances(List<Impedance> electrodes) implements Message {}

    /** A sign of life that holds nothing of use. */
    record Skipped() implements Message {}

    /** @param position in its block, from 0; negative for a pulse that began in the block before */
    record Annotation(int position, String type, String description) {}
}
