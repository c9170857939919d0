package wavefive.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.TextFile;

/** The sections of a BrainVision header or marker file. Names of sections and keys are in lower case. */
final class BrainVisionText {
    /** Over a million markers. */
    static final int MAX_MEGABYTES = 64;

    private final Path file;
    private final Map<String, Map<String, String>> sections = new HashMap<>();
    private final List<String> comment = new ArrayList<>();

    BrainVisionText(Path file) {
        this.file = file;
        String section = "";
        for (Iterator<String> rows =
                        TextFile.readAnyCodePage(file, MAX_MEGABYTES).lines().iterator();
                rows.hasNext(); ) {
            String line = rows.next().strip();
            if (section.equals("comment")) {
                comment.add(line);
            }
            int equals = line.indexOf('=');
            if (line.startsWith("[") && line.endsWith("]")) {
                section = line.substring(1, line.length() - 1).toLowerCase(Locale.ROOT);
            } else if (equals > 0 && !line.startsWith(";")) {
                // The first of a name holds, since the free text of [Comment] may quote anything.
                sections.computeIfAbsent(section, name -> new LinkedHashMap<>())
                        .putIfAbsent(
                                line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                                line.substring(equals + 1).strip());
            }
        }
    }

    /** The lines of free text under [Comment]. */
    List<String> comment() {
        return comment;
    }

    Map<String, String> section(String name) {
        return sections.getOrDefault(name.toLowerCase(Locale.ROOT), Map.of());
    }

    String get(String section, String key, String otherwise) {
        return section(section).getOrDefault(key.toLowerCase(Locale.ROOT), otherwise);
    }

    String require(String section, String key) {
        String value = get(section, key, "");
        if (value.isEmpty()) {
            throw fault("has no " + key + " under [" + section + "]");
        }
        return value;
    }

    double number(String what, String text, double least, double most) {
        try {
            double value = Double.parseDouble(text.replace(',', '.'));
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw fault(what + " is \"" + text + "\", which is not a number");
        }
        throw fault(what + " is " + text + ", but must be from " + Text.number(least) + " to " + Text.number(most));
    }

    InputException fault(String cause) {
        return new InputException(file, cause + ". Check that it is an undamaged BrainVision file, or copy it again.");
    }

    /** The comma-separated fields of a value, padded with empty ones to at least {@code count}. */
    static String[] fields(String value, int count) {
        String[] fields = (value + ",".repeat(count - 1)).split(",", -1);
        for (int i = 0; i < fields.length; i++) {
            fields[i] = fields[i].strip().replace("\\1", ",");
        }
        return fields;
    }
}
