package wavefive.session.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.TextFile;
import wavefive.io.json.JsonEdit;
import wavefive.io.json.JsonOutput;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.Version;

/** A zip for the developers: versions, devices, profile and journal. It has no EEG, and nothing that names the listener. */
public final class BugReport {
    private static final String REMOVED = "[removed]";
    private static final int MAX_MEGABYTES = 256;

    /** A note is free text, a recording is often named after the listener, and an answer is the listener's own. */
    private static final Set<String> PRIVATE = Set.of("note", "files", "choice");

    /** The program words these itself, and a short code could be a part of them. */
    private static final Set<String> NEVER_PRIVATE = Set.of("time", "programVersion", "status", "decision");

    /** A word with a separator of folders, or with the ending of a recording. */
    private static final Pattern PATH = Pattern.compile("(?i)(?<!\\S)\\S*([/\\\\]|\\.(vhdr|vmrk|eeg|bdf|edf)\\b)\\S*");

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private BugReport() {}

    /** @param rigFile counts only without a session, which has a profile of its own */
    public static void write(Path zip, List<String> devices, @Nullable Path folder, @Nullable Path rigFile) {
        SafeFiles.requireEnding(zip, ".zip");
        if (Files.exists(zip)) {
            throw new InputException(zip, "exists already. Choose another name.");
        }
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                "versions.txt",
                "WaveFive " + Version.current() + "\n"
                        + Stream.of("java.version", "java.vendor", "os.name", "os.version", "os.arch")
                                .map(key -> key + " " + System.getProperty(key) + "\n")
                                .collect(Collectors.joining()));
        files.put("devices.txt", String.join("\n", devices) + "\n");
        if (folder != null) {
            Session session = Session.open(folder);
            Pattern subject = Pattern.compile(
                    "(?iu)(?<![\\p{L}\\p{N}])" + Pattern.quote(session.info().subject()) + "(?![\\p{L}\\p{N}])");
            files.put("rig.json", profile(SessionRigs.latest(session)));
            files.put(
                    "journal.jsonl",
                    TextFile.read(session.journalFile(), MAX_MEGABYTES)
                            .lines()
                            .map(line -> journalLine(line, subject) + "\n")
                            .collect(Collectors.joining()));
        } else if (rigFile != null) {
            files.put("rig.json", profile(RigProfile.read(rigFile)));
        }
        SafeFiles.write(zip, file -> {
            try (var entries = new ZipOutputStream(Files.newOutputStream(file))) {
                for (var entry : files.entrySet()) {
                    entries.putNextEntry(new ZipEntry(entry.getKey()));
                    entries.write(entry.getValue().getBytes(UTF_8));
                }
            }
        });
    }

    /** Its folder may be the listener's own. */
    private static String profile(RigProfile rig) {
        String text = JsonOutput.pretty(rig);
        return rig.eeg().recorderFolder() == null
                ? text
                : JsonEdit.set(text, "/eeg", "recorderFolder", '"' + REMOVED + '"');
    }

    private static String journalLine(String line, Pattern subject) {
        try {
            return scrubbed("", MAPPER.readTree(line), subject).toString();
        } catch (JsonProcessingException torn) {
            return "(a line that cannot be read)";
        }
    }

    private static JsonNode scrubbed(String key, JsonNode value, Pattern subject) {
        if (PRIVATE.contains(key)) {
            return TextNode.valueOf(REMOVED);
        } else if (value instanceof ObjectNode members) {
            members.properties()
                    .forEach(member -> member.setValue(scrubbed(member.getKey(), member.getValue(), subject)));
        } else if (value instanceof ArrayNode entries) {
            IntStream.range(0, entries.size()).forEach(i -> entries.set(i, scrubbed(key, entries.get(i), subject)));
        } else if (value.isTextual() && !NEVER_PRIVATE.contains(key)) {
            return TextNode.valueOf(PATH.matcher(subject.matcher(value.asText()).replaceAll(REMOVED))
                    .replaceAll(REMOVED));
        }
        return value;
    }
}
