package wavefive.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes records as the JSON that {@link JsonFile} reads back. A number that is not finite becomes null. */
public final class JsonOutput {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final JsonGenerator out;
    private final boolean keepsNulls;

    private JsonOutput(JsonGenerator out, boolean keepsNulls) {
        this.out = out;
        this.keepsNulls = keepsNulls;
    }

    /** Indented, with a line break at the end. Null components are left out. */
    public static String pretty(Object value) {
        return text(value, true, false) + "\n";
    }

    /** As {@link #pretty}, for results that scripts read: every key is there. */
    public static String prettyWithNulls(Object value) {
        return text(value, true, true) + "\n";
    }

    /** One line, with no line break. Null components are left out. */
    public static String compact(Object value) {
        return text(value, false, false);
    }

    /** Each component as compact JSON, in order. */
    public static Map<String, String> members(Record value) {
        Map<String, String> members = new LinkedHashMap<>();
        for (RecordComponent component : Shapes.components(value.getClass())) {
            Object part = valueOf(component, value);
            members.put(component.getName(), part == null ? "null" : compact(part));
        }
        return members;
    }

    private static String text(Object value, boolean indented, boolean keepsNulls) {
        var text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            if (indented) {
                Separators separators = Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator("");
                out.setPrettyPrinter(
                        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            new JsonOutput(out, keepsNulls).write(value);
        } catch (IOException e) {
            throw new UncheckedIOException("Writing a string cannot fail", e);
        }
        return text.toString();
    }

    private void write(@Nullable Object value) throws IOException {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof JsonNode node) {
            writeNode(node);
        } else if (value instanceof Number number) {
            out.writeNumber(Double.isFinite(number.doubleValue()) ? number.toString() : "null");
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Enum<?>) {
            out.writeString(Shapes.constantName(value));
        } else if (value instanceof Collection<?> entries) {
            writeList(entries);
        } else if (value instanceof Map<?, ?> map) {
            writeObject(map.entrySet());
        } else if (value.getClass().isAnnotationPresent(Kind.class) && !Shapes.isInline(value.getClass())) {
            out.writeStartObject();
            out.writeFieldName(Shapes.kindName(value.getClass()));
            writeRecord((Record) value);
            out.writeEndObject();
        } else {
            writeRecord((Record) value);
        }
    }

    private void writeNode(JsonNode node) throws IOException {
        if (node.isObject()) {
            writeObject(node.properties());
        } else if (node.isArray()) {
            writeList(node);
        } else {
            write(node.isNumber() ? node.numberValue() : node.isBoolean() ? node.booleanValue() : node.textValue());
        }
    }

    private void writeList(Iterable<?> entries) throws IOException {
        out.writeStartArray();
        for (Object entry : entries) {
            write(entry);
        }
        out.writeEndArray();
    }

    private void writeObject(Iterable<? extends Map.Entry<?, ?>> members) throws IOException {
        out.writeStartObject();
        for (Map.Entry<?, ?> member : members) {
            out.writeFieldName(member.getKey().toString());
            write(member.getValue());
        }
        out.writeEndObject();
    }

    private void writeRecord(Record value) throws IOException {
        out.writeStartObject();
        for (RecordComponent component : Shapes.components(value.getClass())) {
            Object part = valueOf(component, value);
            if (part != null || keepsNulls) {
                out.writeFieldName(component.getName());
                // The name of a kind is written only where the reader has a choice of kinds.
                if (part != null && component.getType().isRecord()) {
                    writeRecord((Record) part);
                } else {
                    write(part);
                }
            }
        }
        out.writeEndObject();
    }

    private static @Nullable Object valueOf(RecordComponent component, Record value) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + component, e);
        }
    }
}
