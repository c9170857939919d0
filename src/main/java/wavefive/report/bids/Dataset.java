package wavefive.report.bids;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonOutput;
import wavefive.session.Session;
import wavefive.session.SessionInfo;
import wavefive.session.Version;

/** The top of a data set: what it is, and under which names its participants and sessions stand. */
final class Dataset {
    private static final String PARTICIPANTS = "participants.tsv";
    private static final int MAX_LABEL = 40;
    private static final Pattern SESSION = Pattern.compile("ses-[A-Za-z0-9]{1,20}");

    private final Path root;
    private final IdTable participants;
    private final Map<String, IdTable> sessions = new LinkedHashMap<>();
    private String name = "";

    private Dataset(Path root) {
        this.root = root;
        participants = new IdTable(root.resolve(PARTICIPANTS), "participant_id", "subject_code", "simulated");
    }

    static Dataset open(Path root) {
        if (Files.exists(root) && !Files.exists(root.resolve(PARTICIPANTS))) {
            try (Stream<Path> content = Files.list(root)) {
                if (content.anyMatch(file -> !String.valueOf(file.getFileName()).startsWith("."))) {
                    throw new InputException(root, "is neither empty nor an earlier export. Choose a new folder.");
                }
            } catch (IOException e) {
                throw InputException.unwritable(root, e);
            }
        }
        return new Dataset(root);
    }

    /** The place that the session already has, or else a new one. Nothing is written yet. */
    BidsLocation locationFor(Session session, String fingerprint) {
        SessionInfo info = session.info();
        boolean simulated = info.rig().simulated();
        if (participants.has("simulated", !simulated)) {
            throw new InputException(
                    session.folder(),
                    (simulated ? "is simulated, and other sessions" : "is real, and other sessions")
                            + " of the data set are not. Export simulated and real sessions to separate folders.");
        }
        name = name.isEmpty() ? info.paradigm().name() : name;
        String label = "sub-" + label(info.subject().replaceFirst("(?i)^sub-", ""), "unnamed");
        String participant = Optional.of(label)
                .filter(id -> participants.hasLostZeros(id, "subject_code", info.subject()))
                .or(() -> participants
                        .find("subject_code", info.subject())
                        .filter(id -> !id.matches("sub-0+" + Pattern.quote(info.subject()))))
                .orElseGet(() -> participants.add(
                        n -> n == 1 ? label : label + "x" + n,
                        Map.of("subject_code", info.subject(), "simulated", String.valueOf(simulated))));
        requireName(participant, "sub", root.resolve(PARTICIPANTS));
        Path list = root.resolve(participant).resolve(participant + "_sessions.tsv");
        IdTable idTable = sessions.computeIfAbsent(participant, key -> new IdTable(list, "session_id", "fingerprint"));
        String own =
                String.valueOf(session.folder().toAbsolutePath().normalize().getFileName());
        String visit = idTable.find("fingerprint", fingerprint)
                .orElseGet(() -> idTable.add(
                        n -> n == 1 && SESSION.matcher(own).matches() ? own : "ses-" + Math.max(1, n - 1),
                        Map.of("fingerprint", fingerprint)));
        requireName(visit, "ses", list);
        return new BidsLocation(
                root, participant, visit, "task-" + label(info.paradigm().name(), "listening"));
    }

    /** The descriptions are written once, since people go on to fill them in. */
    void save() {
        participants.save();
        sessions.values().forEach(IdTable::save);
        boolean simulated = participants.has("simulated", true);
        String title = name + (simulated ? " (simulated)" : "");
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("Name", title);
        description.put("BIDSVersion", "1.9.0");
        description.put("DatasetType", "raw");
        description.put(
                "GeneratedBy", List.of(new TreeMap<>(Map.of("Name", "WaveFive", "Version", Version.current()))));
        writeOnce("dataset_description.json", JsonOutput.pretty(description));
        writeOnce("participants.json", JsonOutput.pretty(Columns.describe(List.of("subject_code", "simulated"))));
        for (String participant : sessions.keySet()) {
            writeOnce(
                    participant + "/" + participant + "_sessions.json",
                    JsonOutput.pretty(Columns.describe(List.of("fingerprint"))));
        }
        writeOnce(
                "README",
                title + "\n\n"
                        + (simulated ? "SIMULATED by the WaveFive virtual booth. No person was recorded.\n\n" : "")
                        + Columns.resource("README"));
    }

    private void writeOnce(String file, String text) {
        if (!Files.exists(root.resolve(file))) {
            SafeFiles.writeText(root.resolve(file), text);
        }
    }

    /** These come from tables that people edit, and become paths. */
    private static void requireName(String name, String prefix, Path table) {
        if (!name.matches(prefix + "-[A-Za-z0-9]+")) {
            throw new InputException(
                    table, "lists \"" + name + "\". Correct it to " + prefix + "- followed by letters and digits.");
        }
    }

    /** BIDS allows only letters and digits. */
    private static String label(String text, String otherwise) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("[^A-Za-z0-9]", "");
        return plain.isEmpty() ? otherwise : plain.substring(0, Math.min(MAX_LABEL, plain.length()));
    }
}
