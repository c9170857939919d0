package wavefive.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words and numbers for messages and files, the same in every locale. */
public final class Text {
    private static final int MAX_NAME_CHARACTERS = 60;
    private static final Pattern UNFIT_FOR_NAME =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\v]|^[\\h\u200B]|[\\h\u200B]$|^(?i:n/a)$");

    /** What {@link #isName} asks for, to follow "needs". */
    public static final String NAME_RULE = "1 to " + MAX_NAME_CHARACTERS
            + " characters, with no tab, line break or other control character and no space at either end, and cannot be n/a";

    private Text() {}

    /** Whether the text can name a subject, condition or channel: it must come back unchanged from a table's cell. */
    public static boolean isName(String text) {
        return !text.isEmpty()
                && text.length() <= MAX_NAME_CHARACTERS
                && !UNFIT_FOR_NAME.matcher(text).find();
    }

    public static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A finite number to at most seven significant digits, with no exponent and no trailing zeros. */
    public static String number(double value) {
        return new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
    }

    /** A word as it must be typed in a command. */
    public static String quotedForShell(String word) {
        if (word.matches("[\\w./:=+-]+")) {
            return word;
        }
        // Double quotes serve on Windows too, but a Unix shell still expands these characters inside them.
        return word.matches("(?s).*[$`\"!].*") ? "'" + word.replace("'", "'\\''") + "'" : "\"" + word + "\"";
    }

    /** "1 trial", "2 trials". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** "45 s", "3 min 20 s", "1 h 52 min". */
    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }

    /** For people: at most so many significant digits, a true minus sign, and a power of ten only if it is tiny. */
    public static String significant(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return (Math.abs(value) < 1e-6 ? rounded.toString().replace('E', 'e') : rounded.toPlainString())
                .replace('-', '−');
    }
}
