package wavefive.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import wavefive.recording.Marker;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.trigger.TextCodes;

/** The content of a BrainVision marker file. */
record BrainVisionMarkers(List<Marker> markers, List<Long> breaks) {
    static final BrainVisionMarkers NONE = new BrainVisionMarkers(List.of(), List.of());

    static BrainVisionMarkers read(Path file, TriggerDecoding decoding, List<String> warnings) {
        return of(file, new BrainVisionText(file).section("Marker Infos"), decoding, warnings);
    }

    static boolean isBreak(String[] fields) {
        return fields[0].equalsIgnoreCase("New Segment");
    }

    static BrainVisionMarkers of(
            Path file, Map<String, String> entries, TriggerDecoding decoding, List<String> warnings) {
        List<Marker> markers = new ArrayList<>();
        List<Long> breaks = new ArrayList<>();
        List<String> damaged = new ArrayList<>();
        entries.forEach((key, value) -> {
            String[] fields = BrainVisionText.fields(value, 4);
            // Without the size that follows it, the position may have been cut short by a crash.
            if (!fields[2].matches("\\d{1,15}")
                    || value.chars().filter(c -> c == ',').count() < 3) {
                damaged.add(key);
                return;
            }
            // BrainVision counts from 1; at 10 kHz, forgetting this moves every wave by 0.1 ms.
            long sample = Long.parseLong(fields[2]) - 1;
            markers.add(TextCodes.marker(sample, fields[1], TextCodes.isTriggerType(fields[0])));
            if (isBreak(fields) && sample > 0) {
                breaks.add(sample);
            }
        });
        if (!damaged.isEmpty()) {
            warnings.add(file + ": markers without a whole position were skipped (" + damaged.size()
                    + ", the first being " + damaged.get(0) + ").");
        }
        return new BrainVisionMarkers(
                TextCodes.decode(markers, decoding),
                breaks.stream().sorted().distinct().toList());
    }
}
