package wavefive.io.json;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import wavefive.io.Spelling;

/** Puts the values of a document's {@code parameters} in place of each {@code "$name"}. */
final class Parameters {
    static final Pattern REFERENCE = Pattern.compile("^\\$[A-Za-z_][A-Za-z0-9_]*$");
    private static final String KEY = "parameters";
    /** A long list, referred to many times, could otherwise make a small file huge. */
    private static final int MAX_INSERTED_VALUES = 1_000_000;

    private final Map<String, JsonNode> values = new LinkedHashMap<>();
    private final Faults faults;
    private long insertedValues;

    private Parameters(Faults faults) {
        this.faults = faults;
    }

    /** Changes the tree in place. */
    static void substitute(ObjectNode root, Map<String, String> overrides, Faults faults) {
        var parameters = new Parameters(faults);
        if (root.get(KEY) instanceof ObjectNode declared) {
            declared.forEachEntry(parameters.values::put);
        }
        overrides.forEach(parameters::override);
        if (root.get(KEY) instanceof ObjectNode declared) {
            declared.setAll(parameters.values);
        }
        for (var member : root.properties()) {
            if (!member.getKey().equals(KEY)) {
                member.setValue(parameters.resolve(
                        member.getValue(), JsonPointer.empty().appendProperty(member.getKey())));
            }
        }
    }

    private void override(String name, String text) {
        JsonNode declared = values.get(name);
        JsonNode asText = JsonNodeFactory.instance.textNode(text);
        if (declared == null) {
            faults.add(
                    "--set " + name + " names no parameter of this file. " + Spelling.advice(name, values.keySet()),
                    KEY);
        } else {
            values.put(
                    name, declared.isTextual() ? asText : JsonText.parse(text).orElse(asText));
        }
    }

    private JsonNode resolve(JsonNode node, JsonPointer at) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(m -> m.setValue(resolve(m.getValue(), at.appendProperty(m.getKey()))));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, resolve(array.get(i), at.appendIndex(i)));
            }
        } else if (node.isTextual() && REFERENCE.matcher(node.asText()).matches()) {
            return valueOf(node.asText().substring(1), at);
        }
        return node;
    }

    private JsonNode valueOf(String name, JsonPointer at) {
        JsonNode value = values.get(name);
        if (value == null) {
            faults.add(at, "\"" + name + "\" is not among the parameters. " + Spelling.advice(name, values.keySet()));
            return JsonNodeFactory.instance.missingNode();
        }
        insertedValues += size(value);
        if (insertedValues > MAX_INSERTED_VALUES) {
            faults.add(at, "The parameters add up to over " + MAX_INSERTED_VALUES + " values. Use smaller ones.");
            faults.throwIfAny();
        }
        faults.explain(at, "The value comes from the parameter \"" + name + "\".");
        return value;
    }

    private static long size(JsonNode node) {
        return 1 + node.valueStream().mapToLong(Parameters::size).sum();
    }
}
