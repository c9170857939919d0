package wavefive.analysis.input;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import wavefive.io.InputException;

/** A column of the trials table whose number was sent as part of each trial's identity, top bit first. */
public record IdField(String column, int bits) {
    private static final Pattern FORM = Pattern.compile("(.+):\\s*([1-9]|[12]\\d|3[0-2])");

    /** From text such as {@code value:4}. */
    public static IdField parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new InputException("--id-fields: \"" + text
                    + "\" is not a column and a width of 1 to 32 bits. Write it like value:4,number_trial:6.");
        }
        return new IdField(form.group(1).strip(), Integer.parseInt(form.group(2)));
    }

    /** The lowest bits of a number. */
    List<Boolean> bitsOf(long value) {
        return IntStream.rangeClosed(1, bits)
                .mapToObj(k -> (value >> (bits - k) & 1) == 1)
                .toList();
    }
}
