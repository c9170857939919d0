package wavefive;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wavefive.io.InputException;
import wavefive.io.json.JsonFile;
import wavefive.paradigm.Paradigm;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;

/** Gives each JSON example of the manual to the product's own reader, within whatever it is a part of. */
class DocsExamplesTest {
    private static final Pattern JSON = Pattern.compile("(?s)```json\\R(.*?)```");
    private static final Pattern CSV = Pattern.compile("(?s)```csv\\R(.*?)```");
    private static final ObjectMapper MAPPER = new ObjectMapper().enable(JsonParser.Feature.ALLOW_COMMENTS);
    private static final Path GUIDE = Path.of("docs", "paradigms.md");

    @TempDir
    Path folder;

    static List<Named<String>> examples() throws IOException {
        List<Named<String>> examples = new ArrayList<>();
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page : pages.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                blocks(JSON, page).forEach(text -> examples.add(Named.of(page + ": " + text, text)));
            }
        }
        return examples;
    }

    private static List<String> blocks(Pattern kind, Path page) throws IOException {
        return kind.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1).strip())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isAccepted(String example) throws IOException {
        read(example);
    }

    @Test
    void aFaultyExampleOfEachKindWouldBeCaught() {
        for (String faulty : List.of(
                "{ 'play': ['nobody'] }",
                "'serial': { 'prot': 'COM3' }",
                "'a': { 'files': 'a', 'level': 1 }",
                "'listener': { 'ear': 1 }")) {
            assertThatThrownBy(() -> read(faulty.replace('\'', '"'))).isInstanceOf(InputException.class);
        }
    }

    private void read(String example) throws IOException {
        Files.writeString(folder.resolve("trials.csv"), blocks(CSV, GUIDE).get(0));
        // The guide's whole paradigms supply the stimuli that the other examples play.
        var paradigm = (ObjectNode) MAPPER.readTree(blocks(JSON, GUIDE).get(0));
        for (String other : blocks(JSON, GUIDE)) {
            if (other.contains("\"stimuli\"")) {
                for (String key : List.of("parameters", "stimuli")) {
                    paradigm.withObjectProperty(key)
                            .setAll(MAPPER.readTree(other).withObjectProperty(key));
                }
            }
        }
        boolean members = !example.startsWith("{");
        // A line to be inserted above another ends in a comma.
        JsonNode json = MAPPER.readTree(members ? "{" + example.replaceFirst(",$", "") + "}" : "[" + example + "]");
        if (!members && json.get(0).has("stimuli")) {
            paradigm = (ObjectNode) json.get(0);
        } else if (!members && json.get(0).has("output")) {
            RigProfile.read(write(json.get(0)));
        } else if (!members) {
            json.forEach(paradigm.withArrayProperty("sequence")::add);
        } else if (hasOnlyKeysOf(RigProfile.class, json)) {
            var rig = (ObjectNode)
                    MAPPER.readTree(Path.of("hardware", "plain-stereo.json").toFile());
            RigProfile.read(write(rig.setAll((ObjectNode) json)));
        } else if (hasOnlyKeysOf(Output.Virtual.class, json)) {
            JsonFile.read(write(json), Output.Virtual.class);
        } else if (json.has("steps")) {
            paradigm.withObjectProperty("stimuli").set("example", ((ObjectNode) json).put("files", "example"));
        } else if (hasOnlyKeysOf(Paradigm.class, json)) {
            paradigm = MAPPER.readerForUpdating(paradigm).readValue(json);
        } else {
            paradigm.withObjectProperty("stimuli").setAll((ObjectNode) json);
        }
        Paradigm.read(write(paradigm), Map.of());
    }

    private static boolean hasOnlyKeysOf(Class<?> type, JsonNode json) {
        List<String> keys = Stream.of(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        return json.propertyStream().allMatch(member -> keys.contains(member.getKey()));
    }

    private Path write(JsonNode json) throws IOException {
        return Files.writeString(folder.resolve("example.json"), json.toPrettyString());
    }
}
