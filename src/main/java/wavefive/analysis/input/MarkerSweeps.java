package wavefive.analysis.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.open.Recordings;

/** Sweeps straight from a recording's markers: one for each marker of a code that the analyst has named. */
public final class MarkerSweeps {
    private static final Pattern NAMED_CODE = Pattern.compile("(?i)\\s*(?:S\\s*)?(\\d{1,9})\\s*(?:=(.*))?");
    private static final int MOST_CODES_SHOWN = 12;

    private MarkerSweeps() {}

    /** From items such as {@code 1=standard}. Several codes may share a name; a bare code is named after itself. */
    public static Map<Integer, String> parse(List<String> items) {
        Map<Integer, String> names = new LinkedHashMap<>();
        for (String item : items) {
            Matcher form = NAMED_CODE.matcher(item);
            String name = !form.matches()
                    ? ""
                    : form.group(2) == null
                            ? "code " + form.group(1)
                            : form.group(2).strip();
            if (!Text.isName(name)) {
                throw new InputException("--markers: \"" + item
                        + "\" is not a trigger code with a condition's name. Write it like 1=standard,2=deviant.");
            }
            if (names.put(Integer.valueOf(form.group(1)), name) != null) {
                throw new InputException("--markers names code " + form.group(1) + " twice. Give each code one name.");
            }
        }
        return names;
    }

    /**
     * @param inverted the codes of sweeps that were played inverted
     * @param levelDb of every sweep, in dB SPL
     */
    public static TrialsTable.Reading read(
            List<Path> files,
            Map<Integer, String> names,
            Set<Integer> inverted,
            TriggerDecoding triggers,
            double levelDb) {
        if (!names.keySet().containsAll(inverted)) {
            throw new InputException(
                    "--inverted has a code that --markers does not name. Name it there too, such as 1=da,2=da.");
        }
        List<PlayedTrial> sweeps = new ArrayList<>();
        Map<Integer, Integer> counts = new TreeMap<>();
        for (int place = 0; place < files.size(); place++) {
            try (Recording recording = Recordings.open(files.get(place), triggers)) {
                for (Marker marker : recording.markers()) {
                    Integer code = marker.code();
                    if (!marker.stimulus() || code == null) {
                        continue;
                    }
                    counts.merge(code, 1, Integer::sum);
                    String name = names.get(code);
                    if (name != null) {
                        var at = new PlayedTrial.Listed((double) marker.sample(), null, place);
                        sweeps.add(PlayedTrial.sweep(
                                sweeps.size() + 1,
                                recording.file(),
                                at,
                                0,
                                name,
                                Traits.plain(name, levelDb),
                                inverted.contains(code) ? -1 : 1,
                                null));
                    }
                }
            }
        }
        for (int code : names.keySet()) {
            if (!counts.containsKey(code)) {
                throw new InputException(
                        files.get(0),
                        "has no marker of code " + code + ". "
                                + (counts.isEmpty()
                                        ? "It has no trigger codes at all: list the sweeps in a table for --trials."
                                        : "Choose with --markers from " + listed(counts) + "."));
            }
        }
        List<String> notes = new ArrayList<>(List.of("Each of " + sweeps.size() + " markers is a sweep."));
        counts.keySet().removeAll(names.keySet());
        if (!counts.isEmpty()) {
            notes.add("Passed over the markers of " + listed(counts) + ".");
        }
        return new TrialsTable.Reading(List.copyOf(sweeps), List.copyOf(notes));
    }

    private static String listed(Map<Integer, Integer> counts) {
        return counts.entrySet().stream()
                        .limit(MOST_CODES_SHOWN)
                        .map(entry -> "code " + entry.getKey() + " (" + Text.count(entry.getValue(), "time") + ")")
                        .collect(Collectors.joining(", "))
                + (counts.size() > MOST_CODES_SHOWN ? " and " + (counts.size() - MOST_CODES_SHOWN) + " more" : "");
    }
}
