package wavefive.regressor;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.TextFile;

/** A text file of click or glottal pulse times: seconds from the start of the sound, one a line. */
public final class PulseFile {
    private static final int MAX_MEGABYTES = 64;
    private static final int MAX_HEADING_CHARACTERS = 1000;
    private static final int MAX_QUOTED_CHARACTERS = 40;

    /** Spaces, quotes and the separators of a spreadsheet's empty cells. */
    private static final String PADDING = "[\\h\"';,]*+";

    private static final Pattern EMPTY = Pattern.compile(PADDING);
    private static final Pattern TIME = Pattern.compile(
            "[\\h\"';]*+([-+]?(?:\\d++(?:[.,]\\d++|\\.)?|[.,]\\d++)(?:[eE][-+]?\\d{1,2})?)(?:\\h*+s)?" + PADDING);
    /** A heading has a word or no digit, so that a mistyped first time is not taken for one. */
    private static final Pattern HEADING = Pattern.compile("\\p{L}{2}|^\\D*+$");

    /** What programs write for a missing number. It must pass for neither a heading nor a comment. */
    private static final Pattern MISSING =
            Pattern.compile(PADDING + "(?:(?i:nan|[-+]?inf(?:inity)?|#?n/?a|null|none)|#[A-Z/0]++[!?])" + PADDING);

    /** A decimal number at either end makes a line a spoilt time, not a heading. */
    private static final Pattern SPOILT_TIME =
            Pattern.compile("^" + PADDING + "\\d*+[.,]\\d|\\h\\d++[.,]\\d++" + PADDING + "$");

    private static final Pattern OTHER_UNIT =
            Pattern.compile("(?i)(?<!\\p{L})(?:ms|msec|milliseconds?|samples?|frames?)" + "[)\\]]?" + PADDING + "$");

    private PulseFile() {}

    /** The times in rising order. Blank lines, {@code #} comments and headings above the first time are skipped. */
    public static double[] read(Path file) {
        var times = DoubleStream.builder();
        boolean begun = false;
        int number = 0;
        for (Iterator<String> lines =
                        plain(TextFile.read(file, MAX_MEGABYTES)).lines().iterator();
                lines.hasNext(); ) {
            String line = lines.next();
            number++;
            boolean missing = MISSING.matcher(line).matches();
            if (EMPTY.matcher(line).matches()
                    || (!missing && line.stripLeading().startsWith("#"))) {
                continue;
            }
            Matcher time = TIME.matcher(line);
            if (time.matches()) {
                double seconds = Double.parseDouble(time.group(1).replace(',', '.'));
                if (seconds < 0 || Double.isInfinite(seconds)) {
                    throw fault(file, number, line, "lies outside the sound. Count seconds from the sound's start.");
                }
                times.add(seconds);
                begun = true;
            } else if (begun || missing || !isHeading(line)) {
                throw fault(file, number, line, "is not a time. Give one number of seconds a line, such as 0.125.");
            } else if (OTHER_UNIT.matcher(line).find()) {
                throw fault(file, number, line, "names another unit. Give the times in seconds.");
            }
        }
        if (!begun) {
            throw new InputException(file, "holds no pulse times. Give one number of seconds a line, such as 0.125.");
        }
        return times.build().sorted().toArray();
    }

    /** As {@link #read(Path)}, but refuses times that cannot belong to a sound of this length. */
    static double[] read(Path file, double soundSeconds) {
        double[] times = read(file);
        double last = times[times.length - 1];
        if (last > soundSeconds + 1.0 / Regressor.RATE_HZ) {
            throw new InputException(
                    file,
                    Text.format(
                            "has a pulse at %s s, but its sound lasts only %s s. Check that the file belongs to the"
                                    + " sound, and that it has one column, in seconds.",
                            Text.number(last), Text.number(soundSeconds)));
        }
        return times;
    }

    private static boolean isHeading(String line) {
        return line.length() <= MAX_HEADING_CHARACTERS
                && HEADING.matcher(line).find()
                && !SPOILT_TIME.matcher(line).find();
    }

    /** Without invisible characters, and with full-width digits as ordinary ones. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", "");
    }

    private static InputException fault(Path file, int number, String line, String causeAndRemedy) {
        String quoted = line.length() > MAX_QUOTED_CHARACTERS ? line.substring(0, MAX_QUOTED_CHARACTERS) + "…" : line;
        return new InputException(file, "line " + number + ": \"" + quoted.strip() + "\" " + causeAndRemedy);
    }
}
