package wavefive.io.json;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How Java types look in JSON. The reader, the writer and the schema all ask here, so that they cannot disagree. */
final class Shapes {
    /** Reflection makes components anew at each call, and each new one parses its types and annotations again. */
    private static final Map<Class<?>, List<RecordComponent>> COMPONENTS = new ConcurrentHashMap<>();

    private static final Map<RecordComponent, Boolean> OPTIONAL = new ConcurrentHashMap<>();

    private Shapes() {}

    static List<RecordComponent> components(Class<?> type) {
        return COMPONENTS.computeIfAbsent(type, unknown -> List.of(type.getRecordComponents()));
    }

    static Class<?> rawClass(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    /** The type of a list's entries or a map's values. */
    static Type entryType(Type type) {
        Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
        return arguments[arguments.length - 1];
    }

    static boolean isWhole(Class<?> type) {
        return type == int.class || type == Integer.class || type == long.class || type == Long.class;
    }

    static boolean isNumber(Class<?> type) {
        return isWhole(type) || type == double.class || type == Double.class;
    }

    static boolean isBoolean(Class<?> type) {
        return type == boolean.class || type == Boolean.class;
    }

    static boolean isOptional(RecordComponent component) {
        return OPTIONAL.computeIfAbsent(
                component,
                unknown -> component.isAnnotationPresent(Default.class)
                        || component.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }

    /** The records of a sealed interface, by the names of their kinds. */
    static Map<String, Class<?>> kinds(Class<?> sealed) {
        // Sorted, as the compiler lists them in an order that varies from build to build.
        Map<String, Class<?>> kinds = new TreeMap<>();
        for (Class<?> member : sealed.getPermittedSubclasses()) {
            if (member.isRecord()) {
                kinds.put(kindName(member), member);
            } else {
                kinds.putAll(kinds(member));
            }
        }
        return kinds;
    }

    static String kindName(Class<?> member) {
        Kind kind = member.getAnnotation(Kind.class);
        if (kind == null) {
            throw new IllegalArgumentException(member + " needs a @Kind");
        }
        return kind.value();
    }

    /** Whether the kind's name is one of the record's own keys, rather than a wrapper around them. */
    static boolean isInline(Class<?> member) {
        String name = kindName(member);
        return components(member).stream().anyMatch(c -> c.getName().equals(name));
    }

    static boolean needsNoKeys(Class<?> member) {
        return components(member).stream().allMatch(Shapes::isOptional);
    }

    /** MOST_FREQUENT_TAG is written mostFrequentTag. */
    static String constantName(Object constant) {
        String[] words = ((Enum<?>) constant).name().split("_");
        StringBuilder name = new StringBuilder(words[0].toLowerCase(Locale.ROOT));
        for (int i = 1; i < words.length; i++) {
            name.append(words[i].charAt(0)).append(words[i].substring(1).toLowerCase(Locale.ROOT));
        }
        return name.toString();
    }
}
