package wavefive.sound;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.FormatVersion;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

/**
 * The thresholds of normal hearing through one model of earphones, from which dB HL and dB nHL count.
 *
 * @param tone in dB SPL; the other tables are in dB ppeSPL
 */
@FormatVersion(1)
public record ReferenceLevels(
        @Default("1") @Range(min = 1, max = 1) int formatVersion,

        @Size(min = 1, max = 200) @Help("Name the earphones, and the coupler for which the levels hold.")
        String earphones,

        @Nullable Table tone,
        @Nullable Table click,
        @Nullable Table pip,
        @Nullable Table chirp) {
    private static final String BROADBAND = "broadband";

    /** The sounds that have a table. */
    public enum Signal {
        TONE,
        CLICK,
        PIP,
        CHIRP
    }

    /** @param db by frequency in hertz, or under "broadband" */
    public record Table(
            @Size(min = 1, max = 1000) @Help("Say where the levels come from.")
            String source,

            @Default("false") boolean verified,

            @Size(min = 1, max = 100) @Range(min = -20, max = 100) @Help("Give the levels by frequency.")
            Map<String, Double> db) {
        public Table {
            curve(db);
        }

        private static FrequencyCurve curve(Map<String, Double> db) {
            Map<String, Double> bands = new HashMap<>(db);
            bands.remove(BROADBAND);
            return FrequencyCurve.of(bands);
        }
    }

    /** @param notes tell the reader of a report what 0 dB means, and on whose word */
    public record Zero(double db, List<String> notes) {}

    /**
     * Between two frequencies of the table, the level is interpolated by octaves.
     *
     * @param hertz null for a broadband sound
     * @throws InputException if the table lacks the sound
     */
    public Zero zero(Signal signal, @Nullable Double hertz) {
        Table table =
                switch (signal) {
                    case TONE -> tone;
                    case CLICK -> click;
                    case PIP -> pip;
                    case CHIRP -> chirp;
                };
        String key = signal.name().toLowerCase(Locale.ROOT);
        String sound = "a " + key + (hertz == null ? "" : " of " + Text.number(hertz) + " Hz");
        Double db = table == null
                ? null
                : hertz == null
                        ? table.db.get(BROADBAND)
                        : Table.curve(table.db).covers(hertz)
                                ? Double.valueOf(Table.curve(table.db).at(hertz))
                                : null;
        if (table == null || db == null) {
            throw new InputException("The reference levels of " + earphones + " have none for " + sound
                    + ". Add it under \"" + key + "\" in the rig's referenceLevels file, or give the level in dB SPL.");
        }
        return new Zero(
                db,
                List.of(
                        Text.format(
                                "The reference levels of a %s are for %s. Source: %s.%s",
                                key,
                                earphones,
                                table.source,
                                table.verified ? "" : " They are unverified: check them against that source."),
                        Text.format(
                                signal == Signal.TONE
                                        ? "For %s, 0 dB HL is %.1f dB SPL."
                                        : "For %s, 0 dB nHL is %.1f dB ppeSPL.",
                                sound,
                                db)));
    }
}
