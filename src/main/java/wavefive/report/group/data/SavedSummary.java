package wavefive.report.group.data;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Wave;
import wavefive.io.InputException;
import wavefive.io.TextFile;

/** What a study needs of {@code summary.json}. That file may gain fields, so unknown ones are passed over. */
public record SavedSummary(
        String programVersion,
        String title,
        @JsonSetter(nulls = Nulls.SET) @Nullable String subject,
        @JsonSetter(nulls = Nulls.SET) @Nullable String date,
        boolean simulated,
        List<SavedResponse> responses,
        List<Series> levelSeries,
        List<Comparison> comparisons,
        Analysis analysis,
        List<String> warnings,
        List<SavedAverage> averages,
        List<SavedThreshold> thresholds,
        List<Answers> answers) {
    /** The measure of a session that has only answers. */
    public static final String NO_EEG = "none (not analysed, or no EEG)";

    static final String FILE = "summary.json";
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_MEGABYTES = 64;
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL));

    public record SavedResponse(
            String condition,
            String regressor,
            String verdict,
            @JsonSetter(nulls = Nulls.SET) @Nullable Double snrDb,
            Map<Wave.Name, SavedWave> waves,
            boolean inverted,
            String unit,
            double noise,
            int trials,
            double seconds,
            List<String> members,
            @JsonSetter(nulls = Nulls.SET) @Nullable SavedFacet facet,
            FilterBand filter) {
        public ResponseName key() {
            return new ResponseName(condition, regressor);
        }

        /** Empty for both ears. */
        public String ear() {
            return facet == null || facet.ear == null ? "" : facet.ear;
        }

        public boolean isPresent() {
            return verdict.equals("present");
        }
    }

    public record SavedFacet(
            @JsonSetter(nulls = Nulls.SET) @Nullable Double bandHz,
            @JsonSetter(nulls = Nulls.SET) @Nullable String ear,
            double levelDb,
            String levelUnit) {}

    public record SavedAverage(String condition, boolean derived, int sweeps, List<Measured.Value> values) {}

    public record SavedThreshold(
            String name,
            String unit,
            @JsonSetter(nulls = Nulls.SET) @Nullable Double thresholdDb,
            @JsonSetter(nulls = Nulls.SET) @Nullable Double thresholdDbHl,
            boolean atMost) {}

    public record Answers(
            String condition,
            String question,
            @JsonSetter(nulls = Nulls.SET) @Nullable Double shareCorrect,
            @JsonSetter(nulls = Nulls.SET) @Nullable Double meanRating,
            double medianReactionSeconds) {}

    public record SavedWave(double latencyMs, boolean doubtful, double amplitude) {}

    public record Series(String name, String regressor, List<String> conditions) {}

    public record Comparison(String first, String second) {}

    public record Analysis(
            String estimator,
            List<String> channels,
            double earphoneDelayMs,
            boolean driftCorrected,
            boolean excursionsZeroed,
            boolean artefactSubtracted,
            List<String> reference,
            String measure,
            JsonNode measureSettings) {}

    public static SavedSummary read(Path folder) {
        Path file = folder.resolve(FILE);
        try {
            JsonNode root = MAPPER.readTree(TextFile.read(file, MAX_MEGABYTES));
            if (root.path("formatVersion").asInt() > FORMAT_VERSION) {
                throw new InputException(file, "was written by a newer WaveFive. Use that one.");
            }
            JsonNode responses = root.path("responses");
            if (!responses.isArray()) {
                throw new InputException(file, "is not a summary of WaveFive's. Leave its folder out with --exclude.");
            }
            if (responses.isEmpty()
                    && root.path("averages").isEmpty()
                    && root.path("thresholds").isEmpty()
                    && root.path("answers").isEmpty()) {
                throw StudyFolders.unanalysed(folder);
            }
            addLaterFields(root);
            return MAPPER.treeToValue(root, SavedSummary.class);
        } catch (JsonProcessingException e) {
            throw new InputException(file + ": is damaged or incomplete. Run `wavefive analyze` again.", e);
        }
    }

    /** The first summaries had one filter for all responses, no reference, and no other measure. */
    private static void addLaterFields(JsonNode root) {
        for (JsonNode response : root.path("responses")) {
            if (response instanceof ObjectNode fields) {
                fields.putIfAbsent("filter", MAPPER.valueToTree(FilterBand.ABR));
            }
        }
        if (root.path("analysis") instanceof ObjectNode fields) {
            fields.putIfAbsent("reference", MAPPER.createArrayNode());
            fields.putIfAbsent("measure", MAPPER.valueToTree("abr"));
            fields.putIfAbsent("measureSettings", MAPPER.valueToTree(Map.of("abr", Map.of("byRate", false))));
        }
        List.of("averages", "thresholds", "answers")
                .forEach(key -> ((ObjectNode) root).putIfAbsent(key, MAPPER.createArrayNode()));
        if (root.path("analysis").isNull()) {
            ((ObjectNode) root)
                    .set(
                            "analysis",
                            MAPPER.valueToTree(new Analysis(
                                    "none",
                                    List.of(),
                                    0,
                                    false,
                                    false,
                                    false,
                                    List.of(),
                                    NO_EEG,
                                    MAPPER.createObjectNode())));
        }
    }
}
