package wavefive.paradigm.prepare;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.paradigm.schedule.Clip;

/**
 * The sounds of a paradigm, ready in the cache.
 *
 * @param clips each stimulus's trials, in the order of its material
 * @param notes sentences for the designer, on whatever was not done just as asked
 * @param paths where each file that a clip names is
 * @param unmatchedSpectra the band powers before matching, of each stimulus whose spectrum was matched
 * @param picture the name, among the paths, of what the listener sees in place of the cross
 */
public record PreparedStimuli(
        int rateHz,
        Map<String, List<Clip>> clips,
        List<String> notes,
        Map<String, Path> paths,
        Map<String, double[]> unmatchedSpectra,
        @Nullable String picture) {
    public PreparedStimuli {
        clips = Collections.unmodifiableMap(new LinkedHashMap<>(clips));
        notes = List.copyOf(notes);
        paths = Map.copyOf(paths);
        unmatchedSpectra = Map.copyOf(unmatchedSpectra);
    }

    /** @param file one of {@link Clip#files()} */
    public Path locate(String file) {
        return Objects.requireNonNull(paths.get(file), file);
    }

    public List<Clip> clipsOf(String stimulus) {
        return Objects.requireNonNull(clips.get(stimulus), stimulus);
    }
}
