package wavefive.rig.profile;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.sound.Ear;

/** A sine of RMS 1 would clip: the loudest one that can be played is 3.01 dB below these levels. */
public record Calibration(
        @Range(min = Calibration.LOWEST_DB, max = Calibration.HIGHEST_DB)
        @Help("The left ear's level, if it is wired.")
        @Nullable
        Double leftDbSplAtRms1,

        @Range(min = Calibration.LOWEST_DB, max = Calibration.HIGHEST_DB)
        @Help("The right ear's level, if it is wired.")
        @Nullable
        Double rightDbSplAtRms1,

        @Help("The day of the measurement, such as 2026-03-31.") @Nullable
        String date,

        @Size(max = 200) @Help("The earphones measured. Others need a new calibration.") @Nullable
        String earphones,

        @Size(max = 200) @Help("The coupler or ear simulator used.") @Nullable
        String coupler,

        @Size(max = 2000) @Help("Knob positions, the meter, and whatever else must stay the same.") @Nullable
        String notes) {
    public static final int LOWEST_DB = 40;
    public static final int HIGHEST_DB = 150;

    public Calibration {
        try {
            date = date == null ? null : LocalDate.parse(date).toString();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "The date \"" + date + "\" is not a year, month and day such as 2026-03-31.", e);
        }
    }

    boolean covers(Ear ear) {
        return (ear == Ear.LEFT ? leftDbSplAtRms1 : rightDbSplAtRms1) != null;
    }

    /** A profile's calibration covers every wired ear. An unwired one gets only silence, so it may borrow the other's. */
    public double dbSplAtRms1(Ear ear) {
        Double level = (ear == Ear.LEFT && leftDbSplAtRms1 != null) || rightDbSplAtRms1 == null
                ? leftDbSplAtRms1
                : rightDbSplAtRms1;
        if (level == null) {
            throw new IllegalStateException("The calibration has no level");
        }
        return level;
    }
}
