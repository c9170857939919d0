package wavefive.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;

/** Parses JSON as people write it, with comments and trailing commas, and remembers where each value stood. */
final class JsonText {
    private static final int MAX_DEPTH = 64;
    /** Of the keys that lead to a value. Every value's place is kept under them. */
    private static final int MAX_PATH_CHARACTERS = 1000;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private JsonText() {}

    /** The tree, or nothing and a fault if the text is not JSON. */
    static Optional<JsonNode> parse(String text, Faults faults, int maxValues) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            try {
                if (parser.nextToken() == null) {
                    faults.add("The file is empty. Start from one of the shipped examples.");
                    return Optional.empty();
                }
                JsonNode root = value(parser, JsonPointer.empty(), faults, maxValues);
                if (parser.nextToken() == null) {
                    return Optional.of(root);
                }
                faults.addAt(parser.currentTokenLocation(), "There is more after the last bracket. Remove it.");
            } catch (JsonProcessingException e) {
                JsonLocation location = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                faults.addAt(location, explain(e, text, (int) location.getCharOffset()));
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException("Reading a string cannot fail", e);
        }
    }

    /** For a value on the command line or in an annotation. */
    static Optional<JsonNode> parse(String text) {
        return parse(text, new Faults(Path.of("")), Integer.MAX_VALUE);
    }

    private static JsonNode value(JsonParser parser, JsonPointer at, Faults faults, int maxValues) throws IOException {
        faults.locate(at, parser.currentTokenLocation());
        if (faults.values() > maxValues || at.length() > MAX_PATH_CHARACTERS) {
            faults.addAt(
                    parser.currentTokenLocation(),
                    "This is past the limits: " + maxValues + " values, and " + MAX_PATH_CHARACTERS
                            + " characters in the keys that lead to one. Is it the right file?");
            faults.throwIfAny();
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(parser, at, faults, maxValues);
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(value(parser, at.appendIndex(array.size()), faults, maxValues));
                }
                yield array;
            }
            case VALUE_NUMBER_INT -> NODES.numberNode(parser.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            case VALUE_NULL -> NODES.nullNode();
            default -> NODES.textNode(parser.getText());
        };
    }

    private static JsonNode object(JsonParser parser, JsonPointer at, Faults faults, int maxValues) throws IOException {
        ObjectNode object = NODES.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            if (object.has(key)) {
                faults.addAt(parser.currentTokenLocation(), "\"" + key + "\" is given twice. Remove one.");
            }
            JsonPointer member = at.appendProperty(key);
            faults.locate(member, parser.currentTokenLocation());
            parser.nextToken();
            object.set(key, value(parser, member, faults, maxValues));
        }
        return object;
    }

    private static String explain(JsonProcessingException e, String text, int offset) {
        String message = e.getOriginalMessage();
        int position = Math.max(0, Math.min(offset, text.length()));
        String near = text.substring(Math.max(0, position - 3), Math.min(text.length(), position + 2));
        if (e instanceof StreamConstraintsException) {
            return "This is past the limits: " + MAX_DEPTH + " brackets deep, and 1000 digits in a number.";
        } else if (e instanceof JsonEOFException || message.contains("end-of-input")) {
            return "The file ends too early. A closing bracket or quotation mark is missing.";
        } else if (near.matches("(?s).*[\u2018\u2019\u201C\u201D\u201E'].*")) {
            return "Names and texts need straight double quotation marks (\"). Replace the ones here.";
        } else if (near.matches("(?s).*[\u00A0\u200B\u202F\uFEFF].*")) {
            return "There is an invisible special space here. Replace it with an ordinary one.";
        } else if (near.matches("(?s).*\\d,\\d.*")) {
            return "A number needs a decimal point, not a comma: 0.5.";
        } else if (message.contains("escape")) {
            return "A backslash in a text must be doubled. In a path, write / instead.";
        } else if (message.contains("expecting comma")) {
            return "A comma is missing before this, or a closing bracket.";
        } else if (message.contains("Unrecognized token") || message.contains("double-quote to start")) {
            return "This is not a number, true or false. Put names and texts in double quotation marks.";
        }
        return "This is not valid JSON: " + message.replaceAll("(?s)\\s*(\\(for \\w+ starting at|: enable `).*", "")
                + ".";
    }
}
