package wavefive.io.json;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.Spelling;
import wavefive.io.Text;

/** Turns a JSON tree into records. It goes on after a fault, with a default, a stand-in or null for the part that failed. */
final class Binder {
    /** A value, where it stands, and the record component whose limits it must keep. */
    private record Slot(
            JsonNode node, JsonPointer at, @Nullable RecordComponent component) {
        Slot inner(JsonNode innerNode, Object key) {
            return new Slot(innerNode, at.appendProperty(key.toString()), component);
        }

        String name() {
            return component == null ? "The file" : "\"" + component.getName() + "\"";
        }
    }

    private final Faults faults;
    private final JsonFile.Placeholders placeholders;

    Binder(Faults faults, JsonFile.Placeholders placeholders) {
        this.placeholders = placeholders;
        this.faults = faults;
    }

    @Nullable
    Object bind(JsonNode root, Class<?> type) {
        return value(new Slot(root, JsonPointer.empty(), null), type);
    }

    private @Nullable Object value(Slot slot, Type type) {
        Class<?> raw = Shapes.rawClass(type);
        JsonNode node = slot.node;
        if (node.isMissingNode()) {
            // An unknown parameter, which has been reported.
            return null;
        } else if (raw == JsonNode.class) {
            return node;
        } else if (Shapes.isNumber(raw)) {
            return number(slot, raw);
        } else if (Shapes.isBoolean(raw)) {
            return node.isBoolean() ? node.booleanValue() : wrong(slot, "true or false");
        } else if (raw == String.class) {
            if (node.isNumber() && slot.component != null && slot.component.isAnnotationPresent(MayBeNumber.class)) {
                return node.asText();
            } else if (!node.isTextual()) {
                return wrong(slot, "a text in quotation marks");
            }
            boolean isLimited = slot.component != null && slot.component.getType() == String.class;
            return !isLimited || fits(slot, node.asText().length(), "character") ? node.asText() : null;
        } else if (raw.isEnum()) {
            return constant(slot, raw);
        } else if (raw == List.class) {
            return list(slot, Shapes.entryType(type));
        } else if (raw == Map.class) {
            return map(slot, Shapes.entryType(type));
        }
        return raw.isRecord() ? record(slot, raw) : kind(slot, raw);
    }

    private @Nullable Object number(Slot slot, Class<?> type) {
        JsonNode node =
                slot.node.isTextual() ? JsonText.parse(slot.node.asText()).orElse(slot.node) : slot.node;
        double value = node.doubleValue();
        if (!node.isNumber() || !Double.isFinite(value)) {
            return wrong(slot, "a number");
        }
        Range range = slot.component == null ? null : slot.component.getAnnotation(Range.class);
        if (range != null && (value < range.min() || value > range.max())) {
            return wrong(slot, "from " + Text.number(range.min()) + " to " + Text.number(range.max()));
        }
        if (!Shapes.isWhole(type)) {
            return value;
        }
        boolean isInt = type == int.class || type == Integer.class;
        if (value != Math.rint(value) || !(isInt ? node.canConvertToInt() : node.canConvertToLong())) {
            return wrong(slot, value == Math.rint(value) ? "a smaller number" : "a whole number");
        }
        if (isInt) {
            return node.intValue();
        }
        return node.longValue();
    }

    private @Nullable Object constant(Slot slot, Class<?> type) {
        Map<String, Object> constants = new LinkedHashMap<>();
        Arrays.stream(type.getEnumConstants()).forEach(c -> constants.put(Shapes.constantName(c), c));
        return Spelling.match(slot.node.asText(), constants.keySet())
                .map(constants::get)
                .orElseGet(() -> fault(
                        slot.at,
                        slot.name() + " cannot be " + shown(slot.node) + ". "
                                + Spelling.advice(slot.node.asText(), constants.keySet())));
    }

    private @Nullable Object entry(Slot slot, Type type) {
        Object value = value(slot, type);
        return value != null ? value : placeholders.of(Shapes.rawClass(type), slot.node);
    }

    private @Nullable Object list(Slot slot, Type entryType) {
        List<@Nullable Object> entries = new ArrayList<>();
        if (slot.node.isArray()) {
            slot.node.forEach(entry -> entries.add(entry(slot.inner(entry, entries.size()), entryType)));
        } else {
            // One entry may stand without its brackets.
            entries.add(entry(slot, entryType));
        }
        boolean isOutermost = slot.component != null
                && Shapes.entryType(slot.component.getGenericType()).equals(entryType);
        boolean fits = !isOutermost || fits(slot, entries.size(), "item");
        return fits && !entries.contains(null) ? Collections.unmodifiableList(entries) : null;
    }

    private @Nullable Object map(Slot slot, Type entryType) {
        if (!slot.node.isObject()) {
            return wrong(slot, "an object, { ... }");
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        slot.node.forEachEntry((key, entry) -> entries.put(key, entry(slot.inner(entry, key), entryType)));
        boolean fits = fits(slot, entries.size(), "item");
        return fits && !entries.containsValue(null) ? Collections.unmodifiableMap(entries) : null;
    }

    private @Nullable Object kind(Slot slot, Class<?> sealed) {
        Map<String, Class<?>> kinds = Shapes.kinds(sealed);
        List<String> keys = new ArrayList<>();
        slot.node.fieldNames().forEachRemaining(keys::add);
        if (slot.node.isTextual()) {
            keys.add(slot.node.asText());
        }
        for (String key : keys) {
            Class<?> member =
                    Spelling.match(key, kinds.keySet()).map(kinds::get).orElse(null);
            if (member == null) {
                continue;
            } else if (slot.node.isTextual()) {
                return record(new Slot(JsonNodeFactory.instance.objectNode(), slot.at, slot.component), member);
            } else if (Shapes.isInline(member)) {
                // A key of this kind may also be the name of another; the kind that knows every key is the one meant.
                return record(
                        slot,
                        kinds.values().stream()
                                .filter(other -> keys.contains(Shapes.kindName(other))
                                        && keysOf(other).containsAll(keys))
                                .findFirst()
                                .orElse(member));
            } else if (keys.size() > 1) {
                return fault(
                        slot.at,
                        "\"" + key + "\" must stand alone, with its settings inside: { \"" + key + "\": { ... } }.");
            }
            return record(slot.inner(slot.node.get(key), key), member);
        }
        String likeliest = keys.stream()
                .filter(key -> Spelling.nearest(key, kinds.keySet()).isPresent())
                .findFirst()
                .orElse("");
        return fault(
                slot.at,
                slot.name() + " has an entry of no known kind: " + shown(slot.node) + ". "
                        + (likeliest.isEmpty()
                                ? "It needs one of: " + String.join(", ", kinds.keySet()) + "."
                                : Spelling.advice(likeliest, kinds.keySet())));
    }

    private @Nullable Object record(Slot slot, Class<?> type) {
        if (!slot.node.isObject()) {
            return wrong(slot, "an object, { ... }");
        }
        int faultsBefore = faults.count();
        List<String> known = keysOf(type);
        Map<String, String> spellings = new HashMap<>();
        Set<String> misspelt = new HashSet<>();
        slot.node.forEachEntry((key, entry) -> {
            Optional<String> name = Spelling.match(key, known);
            JsonPointer at = slot.at.appendProperty(key);
            if (name.isEmpty() && !key.equals("$schema")) {
                fault(at, "\"" + key + "\" is not a key here. " + Spelling.advice(key, known));
                Spelling.nearest(key, known).ifPresent(misspelt::add);
            } else if (name.isPresent() && spellings.put(name.get(), key) != null) {
                fault(at, "\"" + name.get() + "\" is given twice. Remove one.");
            }
        });
        List<RecordComponent> components = Shapes.components(type);
        @Nullable Object[] values = new Object[components.size()];
        boolean complete = true;
        boolean replaced = false;
        for (int i = 0; i < components.size(); i++) {
            RecordComponent component = components.get(i);
            String key = spellings.getOrDefault(component.getName(), component.getName());
            JsonNode node = isGiven(slot.node.get(key), component) ? slot.node.get(key) : defaultOf(component);
            if (node != null) {
                values[i] = value(new Slot(node, slot.at.appendProperty(key), component), component.getGenericType());
                replaced |= values[i] == null;
                JsonNode usual = values[i] == null ? defaultOf(component) : null;
                if (usual != null) {
                    values[i] =
                            value(new Slot(usual, slot.at.appendProperty(key), component), component.getGenericType());
                }
            } else if (!Shapes.isOptional(component) && !misspelt.contains(key)) {
                Help help = component.getAnnotation(Help.class);
                fault(slot.at, "\"" + key + "\" is missing here. " + (help == null ? "Add it." : help.value()));
            }
            complete &= values[i] != null || (Shapes.isOptional(component) && defaultOf(component) == null);
        }
        // A default in place of a faulty value may offend the constructor, which is no fault of the user's.
        return complete ? construct(faults.count() == faultsBefore && !replaced ? slot.at : null, type, values) : null;
    }

    /** Null is as good as left out, except for a number that people write: a lost level must not pass for the default. */
    private static boolean isGiven(@Nullable JsonNode node, RecordComponent component) {
        return node != null
                && (!node.isNull()
                        || (Shapes.isNumber(component.getType()) && component.isAnnotationPresent(Help.class)));
    }

    private @Nullable Object construct(@Nullable JsonPointer at, Class<?> type, @Nullable Object[] values) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(Shapes.components(type).stream()
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            if (e instanceof InvocationTargetException && e.getCause() instanceof IllegalArgumentException refusal) {
                return at == null ? null : fault(at, Objects.toString(refusal.getMessage()));
            }
            throw new IllegalStateException("Cannot construct " + type, e);
        }
    }

    private static List<String> keysOf(Class<?> type) {
        return Shapes.components(type).stream().map(RecordComponent::getName).toList();
    }

    static @Nullable JsonNode defaultOf(RecordComponent component) {
        Default standIn = component.getAnnotation(Default.class);
        return standIn == null
                ? null
                : JsonText.parse(standIn.value()).orElseGet(() -> JsonNodeFactory.instance.textNode(standIn.value()));
    }

    private boolean fits(Slot slot, int count, String noun) {
        Size size = slot.component == null ? null : slot.component.getAnnotation(Size.class);
        if (size == null || (count >= size.min() && count <= size.max())) {
            return true;
        }
        String limit =
                count < size.min() ? "least " + Text.count(size.min(), noun) : "most " + Text.count(size.max(), noun);
        fault(slot.at, slot.name() + " must have at " + limit + ", not " + count + ".");
        return false;
    }

    private @Nullable Object wrong(Slot slot, String wanted) {
        return fault(slot.at, slot.name() + " must be " + wanted + ", not " + shown(slot.node) + ".");
    }

    private @Nullable Object fault(JsonPointer at, String message) {
        faults.add(at, message);
        return null;
    }

    private static String shown(JsonNode node) {
        if (node.isValueNode()) {
            String text = node.isTextual() ? "\"" + node.asText() + "\"" : node.asText();
            return text.length() > 60 ? text.substring(0, 57) + "..." : text;
        }
        return node.isArray()
                ? "a list"
                : node.isEmpty() ? "{}" : "{ \"" + node.fieldNames().next() + "\": ... }";
    }
}
