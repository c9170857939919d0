package wavefive.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Changes one member of a valid JSON text, and leaves the comments and the layout of the rest as they are. */
public final class JsonEdit {
    private JsonEdit() {}

    /**
     * @param object a JSON pointer to an object that exists, such as "" for the outermost
     * @param json the member's new value. A new member comes last.
     */
    public static String set(String text, String object, String key, String json) {
        try (JsonParser parser = JsonText.FACTORY.createParser(text)) {
            JsonPointer wanted = JsonPointer.compile(object);
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_OBJECT
                        && parser.getParsingContext().pathAsPointer().equals(wanted)) {
                    return setIn(parser, text, key, json);
                }
            }
            throw new IllegalArgumentException("There is no object at " + object);
        } catch (IOException e) {
            throw new UncheckedIOException("The text was not valid JSON", e);
        }
    }

    private static String setIn(JsonParser parser, String text, String key, String json) throws IOException {
        int end = tokenStart(parser) + 1;
        String indent = indentAt(text, end - 1);
        String before = "\n" + indent + "  ";
        boolean empty = true;
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            boolean found = parser.currentName().equals(key);
            int keyStart = tokenStart(parser);
            String keyIndent = indentAt(text, keyStart);
            before = text.startsWith("\n" + keyIndent, keyStart - keyIndent.length() - 1) ? "\n" + keyIndent : " ";
            parser.nextToken();
            int start = tokenStart(parser);
            parser.skipChildren();
            end = parser.currentToken() == JsonToken.VALUE_STRING
                    ? stringEnd(parser)
                    : tokenStart(parser) + parser.getTextLength();
            if (found) {
                return text.substring(0, start) + json + text.substring(end);
            }
            empty = false;
        }
        String member = before + new TextNode(key) + ": " + json;
        String tail = text.substring(end, tokenStart(parser));
        if (empty) {
            return text.substring(0, end) + member + (tail.isEmpty() ? "\n" + indent : "") + text.substring(end);
        }
        // A comment at the end of the last member's line stays with that member.
        String restOfLine = tail.lines().findFirst().orElse("");
        boolean commented = before.startsWith("\n") && restOfLine.matches("\\s*,?\\s*//.*");
        boolean hasComma = commented && restOfLine.strip().startsWith(",");
        int split = end + (commented ? restOfLine.length() : 0);
        return text.substring(0, end)
                + (hasComma ? "" : ",")
                + text.substring(end, split)
                + member
                + text.substring(split);
    }

    private static int tokenStart(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }

    private static int stringEnd(JsonParser parser) throws IOException {
        parser.finishToken();
        return (int) parser.currentLocation().getCharOffset();
    }

    private static String indentAt(String text, int offset) {
        String line = text.substring(text.lastIndexOf('\n', offset) + 1, offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }
}
