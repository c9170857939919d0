package wavefive.recording.bids;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.TextFile;
import wavefive.recording.Acquisition;
import wavefive.recording.Acquisition.Passband;
import wavefive.recording.Channel;

/** The mains frequency, reference and filters in the BIDS {@code eeg.json} files that apply to a recording. */
final class EegSidecar {
    private static final int MAX_MEGABYTES = 4;
    private static final double LEAST_MAINS_HZ = 10;
    private static final double MOST_MAINS_HZ = 400;
    private static final Pattern NO_REFERENCE =
            Pattern.compile("(?i)\\b(CMS|DRL|common.mode|unreferenced|no reference|reference.free|BioSemi)\\b");

    private record Field(Path file, JsonNode value) {}

    private EegSidecar() {}

    /** @param files each overrules the keys of those before it */
    static Acquisition addTo(Acquisition stated, List<Path> files, List<Channel> channels, List<String> warnings) {
        Map<String, Field> fields = new HashMap<>();
        for (Path file : files) {
            try {
                read(file).properties().forEach(one -> fields.put(one.getKey(), new Field(file, one.getValue())));
            } catch (InputException e) {
                warnings.add(e.getMessage() + " This sidecar was passed over.");
            }
        }
        fields.values().removeIf(field -> StatedFilters.isNothing(field.value));
        Map<String, Passband> passbands = new HashMap<>(stated.passbands());
        for (String key : List.of("HardwareFilters", "SoftwareFilters")) {
            Field field = fields.get(key);
            if (field != null) {
                Passband passband = StatedFilters.passband(field.file, key, field.value, warnings);
                channels.stream()
                        .filter(Channel::isVoltage)
                        .forEach(channel -> passbands.merge(channel.name(), passband, Passband::narrowedBy));
            }
        }
        Field reference = fields.get("EEGReference");
        boolean referenced = reference != null
                && !NO_REFERENCE.matcher(reference.value.toString()).find();
        Field mains = fields.get("PowerLineFrequency");
        return new Acquisition(
                passbands,
                stated.badChannels(),
                mains == null ? stated.mainsHz() : mainsHz(mains, warnings),
                stated.unreferenced() && !referenced);
    }

    private static @Nullable Double mainsHz(Field field, List<String> warnings) {
        OptionalDouble hertz = StatedFilters.hertz(field.value);
        if (hertz.isPresent() && hertz.getAsDouble() >= LEAST_MAINS_HZ && hertz.getAsDouble() <= MOST_MAINS_HZ) {
            return hertz.getAsDouble();
        }
        warnings.add(field.file
                + ": PowerLineFrequency is no mains frequency, and was passed over. Write 50, 60 or \"n/a\".");
        return null;
    }

    private static JsonNode read(Path file) {
        JsonMapper mapper = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                // Python writes NaN for a missing number.
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
        try {
            // Whatever the code page of its prose, the values that are wanted are ASCII.
            JsonNode root = mapper.readTree(TextFile.readAnyCodePage(file, MAX_MEGABYTES));
            if (!root.isObject()) {
                throw new InputException(file, "holds no JSON object. Put its keys and values between { and }.");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw new InputException(
                    file + (place == null ? "" : ", line " + place.getLineNr()) + ": is not valid JSON. Correct it.",
                    e);
        }
    }
}
