package wavefive.io.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonPointer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import wavefive.io.InputException;

/** Collects what is wrong with one JSON file, so that the user can mend it all in one go. */
public final class Faults {
    private static final int MOST_SHOWN = 50;

    private record TextPosition(int line, int column) {}

    private record Fault(TextPosition place, String message) {}

    private final Path file;
    private final Map<String, TextPosition> places = new HashMap<>();
    private final Map<JsonPointer, String> origins = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();

    Faults(Path file) {
        this.file = file;
    }

    /** @param path the keys and list indexes that lead to the faulty value, such as {@code "sequence", 2, "play"} */
    public void add(String causeAndRemedy, Object... path) {
        JsonPointer at = JsonPointer.empty();
        for (Object part : path) {
            at = at.appendProperty(part.toString());
        }
        add(at, causeAndRemedy);
    }

    public boolean isEmpty() {
        return faults.isEmpty();
    }

    public void throwIfAny() {
        if (faults.isEmpty()) {
            return;
        }
        String list = faults.stream()
                .distinct()
                .sorted(Comparator.comparingInt((Fault f) -> f.place.line).thenComparingInt(f -> f.place.column))
                .limit(MOST_SHOWN)
                .map(f -> file + ", line " + f.place.line + ", column " + f.place.column + ": " + f.message)
                .collect(Collectors.joining("\n"));
        throw new InputException(list + (faults.size() > MOST_SHOWN ? "\nThere are more; mend these first." : ""));
    }

    void add(JsonPointer at, String message) {
        JsonPointer known = at;
        while (known != null && !places.containsKey(known.toString())) {
            known = known.head();
        }
        faults.add(new Fault(
                places.getOrDefault(String.valueOf(known), new TextPosition(1, 1)),
                message + origins.getOrDefault(known, "")));
    }

    void addAt(JsonLocation location, String message) {
        faults.add(new Fault(placeOf(location), message));
    }

    int count() {
        return faults.size();
    }

    /** How many values have been located. */
    int values() {
        return places.size();
    }

    void locate(JsonPointer at, JsonLocation location) {
        places.putIfAbsent(at.toString(), placeOf(location));
    }

    /** Notes that a value is not written where it stands. */
    void explain(JsonPointer at, String origin) {
        origins.put(at, " " + origin);
    }

    private static TextPosition placeOf(JsonLocation location) {
        return new TextPosition(location.getLineNr(), location.getColumnNr());
    }
}
