package wavefive.io.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;

/** Derives the JSON Schema that gives editors completion and help from the same records that files are read into. */
public final class JsonSchema {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ObjectNode definitions = NODES.objectNode();
    private final Map<Class<?>, String> names = new HashMap<>();
    private final boolean takesParameters;

    private JsonSchema(boolean takesParameters) {
        this.takesParameters = takesParameters;
    }

    /** The schema's text. If the root has a {@code parameters} key, any value may also be a {@code "$name"}. */
    public static String of(Class<? extends Record> root) {
        var maker = new JsonSchema(Arrays.stream(root.getRecordComponents())
                .anyMatch(c -> c.getName().equals("parameters")));
        ObjectNode schema = NODES.objectNode().put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("allowComments", true).put("allowTrailingCommas", true).setAll(maker.record(root));
        schema.withObjectProperty("properties").putObject("$schema").put("type", "string");
        if (maker.takesParameters) {
            maker.definitions.set("parameter", typed("string").put("pattern", Parameters.REFERENCE.pattern()));
        }
        return JsonOutput.pretty(schema.set("definitions", maker.definitions));
    }

    private ObjectNode record(Class<?> type) {
        ObjectNode schema = described(type).put("type", "object").put("additionalProperties", false);
        for (RecordComponent component : type.getRecordComponents()) {
            ObjectNode property = described(component);
            JsonNode standIn = Binder.defaultOf(component);
            if (standIn != null) {
                property.set("default", standIn);
            }
            property.setAll(orParameter(value(component.getGenericType(), component)));
            schema.withObjectProperty("properties").set(component.getName(), property);
            if (!Shapes.isOptional(component)) {
                schema.withArrayProperty("required").add(component.getName());
            }
        }
        return schema;
    }

    private ObjectNode value(Type type, RecordComponent component) {
        Class<?> raw = Shapes.rawClass(type);
        Size size = type.equals(component.getGenericType()) ? component.getAnnotation(Size.class) : null;
        if (raw == JsonNode.class) {
            return NODES.objectNode();
        } else if (Shapes.isNumber(raw)) {
            ObjectNode schema = typed(Shapes.isWhole(raw) ? "integer" : "number");
            Range range = component.getAnnotation(Range.class);
            return range == null
                    ? schema
                    : schema.put("minimum", new BigDecimal(Text.number(range.min())))
                            .put("maximum", new BigDecimal(Text.number(range.max())));
        } else if (Shapes.isBoolean(raw)) {
            return typed("boolean");
        } else if (raw == String.class) {
            ObjectNode text = sized(typed("string"), "Length", size);
            return component.isAnnotationPresent(MayBeNumber.class) ? anyOf(text, typed("number")) : text;
        } else if (raw.isEnum()) {
            ObjectNode schema = NODES.objectNode();
            Arrays.stream(raw.getEnumConstants())
                    .forEach(c -> schema.withArrayProperty("enum").add(Shapes.constantName(c)));
            return schema;
        } else if (raw == List.class) {
            ObjectNode entry = value(Shapes.entryType(type), component);
            ObjectNode list = sized(typed("array"), "Items", size).set("items", orParameter(entry));
            return anyOf(list, entry);
        } else if (raw == Map.class) {
            return sized(typed("object"), "Properties", size)
                    .set("additionalProperties", orParameter(value(Shapes.entryType(type), component)));
        }
        return reference(raw);
    }

    private ObjectNode reference(Class<?> type) {
        if (!names.containsKey(type)) {
            String name = type.getSimpleName() + (names.containsValue(type.getSimpleName()) ? names.size() : "");
            // Named before it is built, as a type may hold itself.
            names.put(type, name);
            definitions.set(name, type.isRecord() ? record(type) : kinds(type));
        }
        return NODES.objectNode().put("$ref", "#/definitions/" + names.get(type));
    }

    private ObjectNode kinds(Class<?> sealed) {
        ObjectNode schema = described(sealed);
        ArrayNode choices = schema.putArray("anyOf");
        Shapes.kinds(sealed).forEach((name, member) -> {
            if (Shapes.isInline(member)) {
                choices.add(reference(member));
                return;
            }
            ObjectNode wrapper = typed("object").put("additionalProperties", false);
            wrapper.putObject("properties").set(name, reference(member));
            wrapper.putArray("required").add(name);
            choices.add(wrapper);
            if (Shapes.needsNoKeys(member)) {
                choices.add(described(member).put("const", name));
            }
        });
        return schema;
    }

    private ObjectNode orParameter(ObjectNode schema) {
        return takesParameters ? anyOf(schema, NODES.objectNode().put("$ref", "#/definitions/parameter")) : schema;
    }

    private static ObjectNode anyOf(ObjectNode first, ObjectNode second) {
        return NODES.objectNode().set("anyOf", NODES.arrayNode().add(first).add(second));
    }

    private static ObjectNode sized(ObjectNode schema, String what, @Nullable Size size) {
        if (size != null && size.min() > 0) {
            schema.put("min" + what, size.min());
        }
        return size != null && size.max() < Integer.MAX_VALUE ? schema.put("max" + what, size.max()) : schema;
    }

    private static ObjectNode typed(String type) {
        return NODES.objectNode().put("type", type);
    }

    private static ObjectNode described(AnnotatedElement element) {
        Help help = element.getAnnotation(Help.class);
        return help == null ? NODES.objectNode() : NODES.objectNode().put("description", help.value());
    }
}
