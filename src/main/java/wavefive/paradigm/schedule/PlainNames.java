package wavefive.paradigm.schedule;

import java.util.regex.Pattern;

/** A schedule is read back from session folders, and its file names must not lead out of them. */
final class PlainNames {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_-][A-Za-z0-9_.-]*");

    private PlainNames() {}

    static void require(String file) {
        if (!PLAIN.matcher(file).matches()) {
            throw new IllegalArgumentException("\"" + file + "\" must be a plain file name, without a folder.");
        }
    }
}
