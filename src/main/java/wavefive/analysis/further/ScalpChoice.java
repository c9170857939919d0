package wavefive.analysis.further;

import java.nio.file.InvalidPathException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.cortex.ScalpReader;
import wavefive.analysis.data.AnalysisData;
import wavefive.io.InputException;
import wavefive.recording.scalp.Electrodes;

/** The settings that all analyses of scalp channels have. */
final class ScalpChoice {
    static final String CONDITIONS =
            "The stimuli or tags to analyse. Left out, each tag, and each stimulus that has no tag.";
    static final String REFERENCE =
            "The channels whose mean is the reference, such as [\"TP9\", \"TP10\"]; [\"average\"] for all; [] for the recording's own.";
    static final String POSITIONS =
            "A table of the electrodes' name, x, y and z, beside the recording or by its full path. Left out, 10-10 names give the places.";

    private ScalpChoice() {}

    static ScalpReader of(AnalysisData analysisData, @Nullable String positions, List<String> reference) {
        try {
            Electrodes electrodes = positions == null
                    ? Electrodes.standard()
                    : Electrodes.read(analysisData.recordings().get(0).file().resolveSibling(positions));
            return ScalpReader.of(analysisData, electrodes, reference);
        } catch (InvalidPathException e) {
            throw new InputException("\"" + positions + "\" cannot be a file's name. Correct positions.", e);
        }
    }
}
