package wavefive.analysis.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.TextFile;
import wavefive.io.json.Default;
import wavefive.io.json.JsonFile;
import wavefive.recording.TriggerDecoding;
import wavefive.regressor.RegressorKind;

/** What an export's {@code events.json} keeps of rig and paradigm, so that a run is analysed as its session was. */
public record EventsSidecar(
        boolean simulated,
        List<String> abrChannels,
        @Default("[]") List<String> reference,
        double mainsHz,
        double earphoneDelayMs,
        MarkerScheme markerScheme,
        TriggerDecoding triggers,
        int onsetCode,
        @Nullable String audioChannel,
        List<RegressorKind> regressors,
        EstimatorKind estimator,
        List<Integer> mainsHarmonics,
        boolean zeroExcursions,
        boolean subtractArtefact,
        Map<String, Integer> looks,
        @Default("\"abr\"") Measure measure,
        @Default("{}") Map<String, List<String>> differences) {
    /** The section of that file that BIDS sets aside for the presenting software. */
    public static final String SECTION = "StimulusPresentation";

    public static final String KEY = "WaveFive";

    private static final int MAX_MEGABYTES = 4;

    public static EventsSidecar of(AnalysisSettings settings, boolean simulated) {
        return new EventsSidecar(
                simulated,
                settings.channels(),
                settings.reference(),
                settings.mainsHz(),
                settings.earphoneDelayMs(),
                settings.markerScheme(),
                settings.triggers(),
                settings.onsetCode(),
                settings.audioChannel(),
                settings.regressors(),
                settings.estimator(),
                settings.mainsHarmonics(),
                settings.zeroExcursions(),
                settings.subtractArtefact(),
                settings.looks(),
                settings.measure(),
                settings.differences());
    }

    /** Empty unless WaveFive exported the table. */
    public static Optional<EventsSidecar> beside(Path table) {
        String name = String.valueOf(table.getFileName()).replaceFirst("\\.[^.]*$", "") + ".json";
        Path file = table.resolveSibling(name);
        String text = Files.isRegularFile(file) ? TextFile.read(file, MAX_MEGABYTES) : "";
        if (!text.contains('"' + KEY + '"')) {
            return Optional.empty();
        }
        try {
            JsonNode own = new ObjectMapper().readTree(text).path(SECTION).path(KEY);
            return own.isObject()
                    ? Optional.of(JsonFile.of(file, own.toString()).bind(EventsSidecar.class))
                    : Optional.empty();
        } catch (JsonProcessingException e) {
            throw new InputException(file, "is not valid JSON: " + e.getOriginalMessage() + ". Correct it.");
        }
    }

    public AnalysisSettings settings() {
        return AnalysisSettings.DEFAULTS.toBuilder()
                .channels(abrChannels)
                .reference(reference)
                .mainsHz(mainsHz)
                .earphoneDelayMs(earphoneDelayMs)
                .markerScheme(markerScheme)
                .triggers(triggers)
                .onsetCode(onsetCode)
                .audioChannel(audioChannel)
                .regressors(regressors)
                .estimator(estimator)
                .mainsHarmonics(mainsHarmonics)
                .zeroExcursions(zeroExcursions)
                .subtractArtefact(subtractArtefact)
                .looks(looks)
                .measure(measure)
                .differences(differences)
                .build();
    }
}
