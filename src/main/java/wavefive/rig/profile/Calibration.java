package wavefive.rig.profile;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.sound.Ear;
import wavefive.sound.FrequencyCurve;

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
        String notes,

        @Size(max = 64)
        @Range(min = -30, max = 30)
        @Help("By frequency, how much louder the left earphone is than at 1 kHz.")
        @Nullable
        Map<String, Double> leftResponseDb,

        @Size(max = 64)
        @Range(min = -30, max = 30)
        @Help("By frequency, how much louder the right earphone is than at 1 kHz.")
        @Nullable
        Map<String, Double> rightResponseDb,

        @Default("false") @Help("true: that response is also undone for broadband sounds, such as clicks and speech.")
        boolean equalise) {
    public static final int LOWEST_DB = 40;
    public static final int HIGHEST_DB = 150;

    /** At 1 kHz alone. */
    public Calibration(
            @Nullable Double leftDbSplAtRms1,
            @Nullable Double rightDbSplAtRms1,
            @Nullable String date,
            @Nullable String earphones,
            @Nullable String coupler,
            @Nullable String notes) {
        this(leftDbSplAtRms1, rightDbSplAtRms1, date, earphones, coupler, notes, null, null, false);
    }

    public Calibration {
        if (curve(leftResponseDb).db().size() + curve(rightResponseDb).db().size() == 2 && equalise) {
            throw new IllegalArgumentException(
                    "\"equalise\" needs the earphones' response. Run `wavefive rig calibrate RIG --frequencies` first.");
        }
        date = date == null ? null : day(date);
    }

    static String day(String date) {
        try {
            return LocalDate.parse(date).toString();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "The date \"" + date + "\" is not a year, month and day such as 2026-03-31.", e);
        }
    }

    /** Against 1 kHz, which is always among its points. */
    public FrequencyCurve response(Ear ear) {
        return curve(ear == Ear.LEFT ? leftResponseDb : rightResponseDb);
    }

    private static FrequencyCurve curve(@Nullable Map<String, Double> responseDb) {
        Map<String, Double> points = new HashMap<>(Objects.requireNonNullElse(responseDb, Map.of()));
        if (Objects.requireNonNullElse(points.put("1000", 0.0), 0.0) != 0) {
            throw new IllegalArgumentException("A response is counted from 1000 Hz, so it must be 0 there.");
        }
        return FrequencyCurve.of(points);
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
