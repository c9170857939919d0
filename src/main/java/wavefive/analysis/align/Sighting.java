package wavefive.analysis.align;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Markers that may stem from one trial. Times are seconds of the recording, by the amplifier's clock. */
sealed interface Sighting {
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
            boolean whole) implements Sighting {

        /** Whether most of these bits were seen, and nothing that contradicts them. */
        boolean spells(List<Boolean> identity) {
            int seen = 0;
            for (Bit bit : bits) {
                if (bit.slot() < identity.size()) {
                    if (identity.get(bit.slot()) != bit.set()) {
                        return false;
                    }
                    seen++;
                }
            }
            return 2 * seen > identity.size();
        }
    }

    /** A drift marker with no onset of its own. It cannot place a trial, but it holds that trial's place in the order. */
    record LoneDrift(Stretch stretch, double seconds) implements Sighting {}

    /** @param slot from 0 */
    record Bit(int slot, boolean set) {}
}
