package wavefive.recording.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import wavefive.recording.DataFile;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;

/** Follows the files of a {@link BrainVisionWriter}, without reading again the markers that are no longer wanted. */
public final class GrowingRecording {
    private final Path header;
    private final Path markerFile;
    private final TriggerDecoding decoding;
    private final Map<String, String> entries = new LinkedHashMap<>();
    private long readBytes;

    public GrowingRecording(Path header, TriggerDecoding decoding) {
        this.header = header;
        this.markerFile =
                header.resolveSibling(String.valueOf(header.getFileName()).replaceFirst("vhdr$", "vmrk"));
        this.decoding = decoding;
    }

    /** The recording as it is now, with the markers that are not forgotten. The caller closes it. */
    public Recording open() {
        try (var file = new DataFile(markerFile)) {
            byte[] fresh = file.read(readBytes, Math.toIntExact(file.size() - readBytes));
            int whole = fresh.length;
            while (whole > 0 && fresh[whole - 1] != '\n') {
                whole--;
            }
            readBytes += whole;
            new String(fresh, 0, whole, UTF_8)
                    .lines()
                    .filter(line -> line.matches("Mk\\d+=[^,]*,[^,]*,\\d{1,15},.*"))
                    .map(line -> line.split("=", 2))
                    .forEach(entry -> entries.put(entry[0], entry[1]));
        }
        return BrainVisionRecording.open(
                header, (file, warnings) -> BrainVisionMarkers.of(file, entries, decoding, warnings));
    }

    /** Breaks are kept, since they bound what may be read. */
    public void forgetMarkersBefore(long sample) {
        entries.values().removeIf(entry -> {
            String[] fields = BrainVisionText.fields(entry, 4);
            return !BrainVisionMarkers.isBreak(fields) && Long.parseLong(fields[2]) <= sample;
        });
    }
}
