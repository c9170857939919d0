package wavefive.io.json;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Spelling;
import wavefive.io.TextFile;

/**
 * A JSON file on its way into records, whose components are the keys. A component that is {@code @Nullable} or has a
 * {@link Default} may be left out. A record's constructor may refuse its values with an
 * {@link IllegalArgumentException}, whose message the user then sees with the line and column.
 */
public final class JsonFile {
    private static final int MAX_MEGABYTES = 4;
    /** A value takes far more memory than its text, so the size of the file alone is no limit. */
    private static final int VALUES_PER_MEGABYTE = 50_000;

    /** Gives what takes the place of a faulty entry of a list or map, or null if nothing can. */
    @FunctionalInterface
    public interface Placeholders {
        @Nullable
        Object of(Class<?> entryType, JsonNode faulty);
    }

    private final Path file;
    private final JsonNode root;
    private final Faults faults;

    private JsonFile(Path file, String text, int maxMegabytes) {
        this.file = file;
        this.faults = new Faults(file);
        this.root = JsonText.parse(text, faults, maxMegabytes * VALUES_PER_MEGABYTE)
                .orElseGet(JsonNodeFactory.instance::missingNode);
        if (root.isMissingNode()) {
            faults.throwIfAny();
        }
    }

    public static <T> T read(Path file, Class<T> type) {
        return open(file).bind(type);
    }

    public static JsonFile open(Path file) {
        return open(file, MAX_MEGABYTES);
    }

    public static JsonFile open(Path file, int maxMegabytes) {
        return new JsonFile(file, TextFile.read(file, maxMegabytes), maxMegabytes);
    }

    /** For JSON that is not the whole of its file. */
    public static JsonFile of(Path file, String text) {
        return new JsonFile(file, text, MAX_MEGABYTES);
    }

    /** Replaces each {@code "$name"} by its entry in {@code parameters}, or by the override of that name. */
    public JsonFile withParameters(Map<String, String> overrides) {
        if (root instanceof ObjectNode object) {
            Parameters.substitute(object, overrides, faults);
        }
        return this;
    }

    /** Gives each accent one form, so that names which look alike are alike. The values of these keys stay as they are. */
    public JsonFile withComposedTexts(Set<String> pathKeys) {
        compose(root, JsonPointer.empty(), pathKeys);
        return this;
    }

    private JsonNode compose(JsonNode node, JsonPointer at, Set<String> pathKeys) {
        if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, compose(array.get(i), at.appendIndex(i), pathKeys));
            }
        } else if (node instanceof ObjectNode object) {
            Map<String, JsonNode> members = new LinkedHashMap<>();
            object.forEachEntry((key, value) -> {
                JsonNode composed = pathKeys.contains(key) ? value : compose(value, at.appendProperty(key), pathKeys);
                if (members.put(Spelling.composed(key), composed) != null) {
                    faults.add(
                            at.appendProperty(key),
                            "\"" + key + "\" is given twice, with its accent saved in two ways. Remove or rename one.");
                }
            });
            object.removeAll().setAll(members);
        }
        return node.isTextual() ? JsonNodeFactory.instance.textNode(Spelling.composed(node.asText())) : node;
    }

    /** @throws InputException with all the faults found */
    public <T> T bind(Class<T> type) {
        T value = bindAroundFaults(type, (entryType, faulty) -> null);
        faults.throwIfAny();
        return value;
    }

    /**
     * Makes what it can of a faulty file, so that further checks can add to the same {@link #faults}, which the caller
     * must throw. A faulty value gives way to its default.
     *
     * @throws InputException if too little is left
     */
    public <T> T bindAroundFaults(Class<T> type, Placeholders placeholders) {
        FormatVersion newest = type.getAnnotation(FormatVersion.class);
        long version = root.path("formatVersion").asLong(1);
        if (newest != null && version > newest.value()) {
            throw new InputException(
                    file,
                    "has format version " + version + ", but this WaveFive reads only up to " + newest.value()
                            + ". Use a newer WaveFive.");
        }
        Object value = new Binder(faults, placeholders).bind(root, type);
        if (value == null) {
            faults.throwIfAny();
        }
        return type.cast(Objects.requireNonNull(value));
    }

    /** For checks that span several records: add to it, then call {@link Faults#throwIfAny}. */
    public Faults faults() {
        return faults;
    }
}
