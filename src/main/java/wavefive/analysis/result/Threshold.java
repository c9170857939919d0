package wavefive.analysis.result;

import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.sound.Ear;

/**
 * The softest level of one sound that gives a response or is heard.
 *
 * @param method "abr", "upDown" or "hughsonWestlake"
 * @param ear null for both
 * @param frequencyHz null for a broadband sound
 * @param db null if none was found
 * @param atMost whether it may lie anywhere below {@code db}, since nothing softer was played
 * @param lowDb with {@code highDb}: for an ABR the 90 % interval, and for a track the levels between which it turned
 * @param noResponseUpToDb the highest level that was played, if none gave a response
 * @param toDbHl what turns these levels into dB HL; null if nothing does
 * @param remark what a reader must know of it, in whole sentences
 */
public record Threshold(
        String name,
        String method,
        @Nullable Ear ear,
        @Nullable Double frequencyHz,
        String unit,
        @Nullable Double db,
        boolean atMost,
        @Nullable Double lowDb,
        @Nullable Double highDb,
        @Nullable Double noResponseUpToDb,
        @Nullable Double toDbHl,
        @Nullable String remark) {
    public static final String BY_ABR = "abr";

    public @Nullable Double dbHl() {
        return db == null || toDbHl == null ? null : db + toDbHl;
    }

    /** Such as "25 dB nHL (20 to 32)". */
    public String inWords() {
        if (db == null) {
            return noResponseUpToDb == null
                    ? "not found"
                    : "no response up to " + Text.significant(noResponseUpToDb, 4) + " " + unit;
        }
        return (atMost ? "at most " : "") + Text.significant(db, 3) + " " + unit
                + (atMost || lowDb == null || highDb == null
                        ? ""
                        : " (" + Text.significant(lowDb, 3) + " to " + Text.significant(highDb, 3) + ")");
    }
}
