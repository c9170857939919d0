package wavefive.analysis.align.match;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.recording.Stretch;

/** Markers that may stem from one trial. Times are seconds of the recording, by the amplifier's clock. */
public sealed interface MarkerGroup {
    Stretch stretch();

    /** Of its first marker. */
    double seconds();

    /**
     * @param driftSeconds the drift marker that belongs to it, or else a stray one before the next onset
     * @param whole whether the two markers are as far apart as those of some played trial
     */
    record Onset(
            Stretch stretch,
            double seconds,
            List<Bit> bits,
            @Nullable Double driftSeconds,
            boolean whole) implements MarkerGroup {

        /** Whether most of these bits were seen, and nothing that contradicts them. */
        boolean encodes(List<Boolean> identity) {
            return !contradicts(identity)
                    && 2
                                    * bits.stream()
                                            .filter(bit -> bit.slot() < identity.size())
                                            .count()
                            > identity.size();
        }

        boolean contradicts(List<Boolean> identity) {
            return bits.stream().anyMatch(bit -> bit.slot() < identity.size() && identity.get(bit.slot()) != bit.set());
        }
    }

    /** A drift marker with no onset of its own. It cannot place a trial, but it holds that trial's place in the order. */
    record LoneDrift(Stretch stretch, double seconds) implements MarkerGroup {}

    /** @param slot from 0 */
    record Bit(int slot, boolean set) {}
}
