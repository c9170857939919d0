package wavefive.recording.bids;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.recording.Acquisition.Passband;

/**
 * Reads {@code HardwareFilters} and {@code SoftwareFilters}. BIDS leaves their keys to the author, so a number counts
 * only where the words around it say both that it is a cutoff and of which kind of filter.
 */
final class StatedFilters {
    private static final Pattern HERTZ = Pattern.compile("(?i)\\h*(\\d{1,9}(?:[.,]\\d{1,20})?)\\h*(kHz|Hz)?\\h*");
    private static final Pattern HIGH_PASS = Pattern.compile("highpass|low(er)?cut");
    private static final Pattern LOW_PASS = Pattern.compile("lowpass|(high(er)?|upper)cut|antialias|decimation");
    private static final Pattern CUTOFF = Pattern.compile("cut|corner|freq|hz$|(pass|aliasing)(filter)?$");
    private static final Pattern NO_CUTOFF = Pattern.compile("order|roll|slope|width|transition|sampl|stop|offs$");
    private static final Pattern OUTSIDE_THE_EDGES = Pattern.compile("notch|bandstop|linenoise");

    private Passband passband = Passband.OPEN;

    private StatedFilters() {}

    static Passband passband(Path file, String key, JsonNode filters, List<String> warnings) {
        var reader = new StatedFilters();
        List<String> unread = new ArrayList<>();
        if (filters.isObject()) {
            for (Map.Entry<String, JsonNode> filter : filters.properties()) {
                if (!reader.take(filter.getKey(), filter.getValue())) {
                    unread.add(key + " \"" + filter.getKey().replaceAll("\\p{Cc}", " ") + "\"");
                }
            }
        } else {
            unread.add(key);
        }
        if (!unread.isEmpty()) {
            warnings.add(file + ": " + String.join(" and ", unread) + " was not understood, so check yourself that it"
                    + " suits the response. This form is read: \"Lowpass\": {\"Cutoff (Hz)\": 3000}.");
        }
        return reader.passband;
    }

    static boolean isNothing(JsonNode value) {
        return value.isContainerNode()
                ? value.isEmpty()
                : value.asText().strip().matches("(?i)|null|n/?a|NaN|none|off|DC|unknown");
    }

    static OptionalDouble hertz(JsonNode value) {
        if (value.isNumber()) {
            return value.asDouble() >= 0 ? OptionalDouble.of(value.asDouble()) : OptionalDouble.empty();
        }
        Matcher text = HERTZ.matcher(value.asText());
        return text.matches()
                ? OptionalDouble.of(Double.parseDouble(text.group(1).replace(',', '.'))
                        * ("kHz".equalsIgnoreCase(text.group(2)) ? 1000 : 1))
                : OptionalDouble.empty();
    }

    /** Whether the filter was understood. */
    private boolean take(String name, JsonNode settings) {
        String kind = letters(
                name + settings.path("type").asText() + settings.path("Type").asText());
        if (OUTSIDE_THE_EDGES.matcher(kind).find() && !kind.contains("pass")) {
            return true;
        }
        boolean understood = isNothing(settings) || takeCutoff(kind, letters(name), settings);
        for (Map.Entry<String, JsonNode> setting : settings.properties()) {
            understood |= takeCutoff(kind, letters(setting.getKey()), setting.getValue());
        }
        return understood;
    }

    private boolean takeCutoff(String kind, String key, JsonNode value) {
        if (!CUTOFF.matcher(key).find()
                || NO_CUTOFF.matcher(key).find()
                || OUTSIDE_THE_EDGES.matcher(key).find()) {
            return false;
        }
        if (kind.contains("bandpass") && value.isArray() && value.size() == 2) {
            boolean low = narrow(true, value.get(0));
            return narrow(false, value.get(1)) && low;
        }
        for (String words : List.of(key, kind)) {
            boolean highPass = HIGH_PASS.matcher(words).find();
            if (highPass != LOW_PASS.matcher(words).find()) {
                return narrow(highPass, value.isArray() && value.size() == 1 ? value.get(0) : value);
            }
        }
        return false;
    }

    private boolean narrow(boolean highPass, JsonNode value) {
        OptionalDouble hertz = hertz(value);
        if (hertz.isPresent()) {
            Double edgeHz = Passband.edgeHz(hertz.getAsDouble(), false);
            passband = passband.narrowedBy(highPass ? new Passband(edgeHz, null) : new Passband(null, edgeHz));
        }
        return hertz.isPresent() || isNothing(value);
    }

    private static String letters(String words) {
        return words.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
}
