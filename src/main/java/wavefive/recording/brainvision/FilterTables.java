package wavefive.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;

/** The tables of amplifier and software filters that a recorder writes into the free text of its header. */
final class FilterTables {
    private static final Pattern HEADING =
            Pattern.compile("(?i)#\\s*+(Name)?.*?Low Cutoff\\s*+\\[(s|Hz)]\\s*+High Cutoff\\s*+\\[(s|Hz)].*");
    private static final Pattern ROW = Pattern.compile("(\\d{1,4})\\s++(.*)");
    private static final String CUTOFF = "(?:\\d{1,9}(?:[.,]\\d++)?(?:e[+-]?\\d\\d?\\d?)?|DC|Off|NaN|Disabled)";
    private static final String CUTOFFS = "(" + CUTOFF + ")\\s++(" + CUTOFF + ")(?:\\s.*)?";
    private static final Pattern SOFTWARE = Pattern.compile("(?i)" + CUTOFFS);
    /** The physical channel and the resolution come first, and in newer headers a unit. */
    private static final Pattern AMPLIFIER =
            Pattern.compile("(?i)\\S++\\s++\\S++\\s++(?:(?!" + CUTOFF + "\\s)\\S++\\s++)?" + CUTOFFS);

    private record Row(int number, String text) {}

    private record Table(boolean named, boolean lowInSeconds, boolean highInSeconds, List<Row> rows) {}

    private FilterTables() {}

    static Map<String, Passband> read(Path file, List<String> comment, List<Channel> channels, List<String> warnings) {
        List<String> names = channels.stream().map(Channel::name).toList();
        Map<String, Passband> passbands = new HashMap<>();
        // The software table has only numbers, which are those of the amplifier's table.
        Map<Integer, String> numbered = new HashMap<>();
        List<Integer> unread = new ArrayList<>();
        for (Table table : tables(comment)) {
            for (Row row : table.rows) {
                String listed = table.named ? nameAtStart(row.text, names) : null;
                String name = table.named ? listed : numbered.get(row.number);
                // An export may have renamed channels or dropped some. Only in the first case do the places hold.
                if (name == null && table.rows.size() == names.size() && row.number <= names.size()) {
                    name = names.get(row.number - 1);
                }
                if (name == null) {
                    continue;
                }
                numbered.put(row.number, name);
                String cells = listed != null
                        ? row.text.substring(listed.length()).strip()
                        : table.named ? row.text.replaceFirst("^.*?\\s{2,}", "") : row.text;
                Matcher cutoffs = (table.named ? AMPLIFIER : SOFTWARE).matcher(cells);
                if (cutoffs.matches()) {
                    var stated = new Passband(
                            hertz(cutoffs.group(1), table.lowInSeconds), hertz(cutoffs.group(2), table.highInSeconds));
                    passbands.merge(name, stated, Passband::narrowedBy);
                } else {
                    unread.add(row.number);
                }
            }
        }
        if (!unread.isEmpty()) {
            warnings.add(file + ": rows of the filter tables under [Comment] were not understood (" + unread.size()
                    + ", the first being number " + unread.get(0) + "). Check those channels' filters yourself.");
        }
        return passbands;
    }

    private static List<Table> tables(List<String> comment) {
        List<Table> tables = new ArrayList<>();
        Table open = null;
        for (String line : comment) {
            Matcher heading = HEADING.matcher(line);
            Matcher row = ROW.matcher(line);
            if (heading.matches()) {
                open = new Table(
                        heading.group(1) != null,
                        heading.group(2).equalsIgnoreCase("s"),
                        heading.group(3).equalsIgnoreCase("s"),
                        new ArrayList<>());
                tables.add(open);
            } else if (open != null && row.matches() && Integer.parseInt(row.group(1)) == open.rows.size() + 1) {
                open.rows.add(new Row(open.rows.size() + 1, row.group(2)));
            } else if (!line.isEmpty()) {
                // Blank lines end nothing, since PyCorder puts one after every row.
                open = null;
            }
        }
        return tables;
    }

    /** The longest that fits, since a name may hold spaces. */
    private static @Nullable String nameAtStart(String text, List<String> names) {
        return names.stream()
                .filter(name -> text.startsWith(name)
                        && text.length() > name.length()
                        && Character.isWhitespace(text.charAt(name.length())))
                .max(Comparator.comparingInt(String::length))
                .orElse(null);
    }

    private static @Nullable Double hertz(String cell, boolean inSeconds) {
        return Character.isDigit(cell.charAt(0))
                ? Passband.edgeHz(Double.parseDouble(cell.replace(',', '.')), inSeconds)
                : null;
    }
}
