package wavefive.io;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Helps with a name that is not among the known ones. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 100;
    private static final int MOST_LISTED = 40;

    private Spelling() {}

    /** The known name that differs at most in letter case. */
    public static Optional<String> match(String name, Collection<String> known) {
        return known.contains(name)
                ? Optional.of(name)
                : known.stream()
                        .filter(other -> composed(other).equalsIgnoreCase(composed(name)))
                        .findFirst();
    }

    /** Programs differ in whether they save an accent as a character of its own. */
    public static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** The known name that was most likely meant, if any is near. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        if (name.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String typed = name.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(candidate -> {
                    String lower = candidate.toLowerCase(Locale.ROOT);
                    // A name without its unit ("gap" for "gapSeconds") is a common slip.
                    return distance(typed, lower) <= Math.max(2, typed.length() / 3)
                            || (typed.length() >= 3 && lower.startsWith(typed));
                })
                .min(Comparator.comparingInt(candidate -> distance(typed, candidate.toLowerCase(Locale.ROOT))));
    }

    /** " Did you mean …?" for a file that is missing, if its folder has one of a like name; or else nothing. */
    public static String adviceOnFile(Path missing) {
        String[] beside = SafeFiles.folderOf(missing).toFile().list();
        return nearest(
                        String.valueOf(missing.getFileName()),
                        beside == null ? List.of() : Stream.of(beside).sorted().toList())
                .map(near -> " Did you mean \"" + near + "\"?")
                .orElse("");
    }

    /** One sentence: the nearest name, or else the choice. */
    public static String advice(String name, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none to choose from.";
        }
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return nearest(name, known)
                .map(near -> "Did you mean \"" + near + "\"?")
                .orElse("Choose from: " + listed + (known.size() > MOST_LISTED ? ", ..." : "."));
    }

    /** Levenshtein's edit distance. */
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
