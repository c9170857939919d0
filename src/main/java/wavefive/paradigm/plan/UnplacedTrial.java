package wavefive.paradigm.plan;

import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.paradigm.TrialList;

/**
 * A trial that has no place or sign yet.
 *
 * @param index of its clip among those of the stimulus
 * @param levelDb its level in a series
 * @param row where it comes from a trial list
 */
record UnplacedTrial(
        String stimulus,
        int index,
        @Nullable Double levelDb,
        @Nullable String attend,
        TrialList.@Nullable Row row) {
    /** "click", "click 40 dB" or "duet attend piano". */
    String condition() {
        return stimulus
                + (levelDb == null ? "" : " " + Text.number(levelDb) + " dB")
                + (attend == null ? "" : " attend " + attend);
    }

    /** The same at any level, and whatever is attended. */
    String sound() {
        return stimulus + "\n" + index;
    }

    String clipId() {
        return Text.format("%s-%03d", condition(), index + 1);
    }
}
