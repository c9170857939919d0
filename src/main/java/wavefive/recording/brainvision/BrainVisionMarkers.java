package wavefive.recording.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.recording.Marker;

/** The content of a BrainVision marker file. */
record BrainVisionMarkers(List<Marker> markers, List<Long> breaks) {
    static final BrainVisionMarkers NONE = new BrainVisionMarkers(List.of(), List.of());

    private static final Pattern CODE = Pattern.compile("([A-Za-z]?) *(\\d{1,9})");

    static BrainVisionMarkers read(Path file, List<String> warnings) {
        List<Marker> markers = new ArrayList<>();
        List<Long> breaks = new ArrayList<>();
        List<String> damaged = new ArrayList<>();
        new BrainVisionText(file).section("Marker Infos").forEach((key, value) -> {
            String[] fields = BrainVisionText.fields(value, 4);
            // Without the size that follows it, the position may have been cut short by a crash.
            if (!fields[2].matches("\\d{1,15}")
                    || value.chars().filter(c -> c == ',').count() < 3) {
                damaged.add(key);
                return;
            }
            // BrainVision counts from 1; at 10 kHz, forgetting this moves every wave by 0.1 ms.
            long sample = Long.parseLong(fields[2]) - 1;
            markers.add(marker(fields[0], fields[1], sample));
            if (fields[0].equalsIgnoreCase("New Segment") && sample > 0) {
                breaks.add(sample);
            }
        });
        if (!damaged.isEmpty()) {
            warnings.add(file + ": markers without a whole position were skipped (" + damaged.size()
                    + ", the first being " + damaged.get(0) + ").");
        }
        markers.sort(Comparator.comparingLong(Marker::sample));
        return new BrainVisionMarkers(
                List.copyOf(markers), breaks.stream().sorted().distinct().toList());
    }

    private static Marker marker(String type, String text, long sample) {
        Matcher code = CODE.matcher(text);
        if (!code.matches()) {
            return new Marker(sample, null, text, false);
        }
        boolean stimulus = type.equalsIgnoreCase("Stimulus") || code.group(1).equalsIgnoreCase("S");
        return new Marker(sample, Integer.valueOf(code.group(2)), text, stimulus);
    }
}
