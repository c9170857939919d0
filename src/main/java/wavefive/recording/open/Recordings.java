package wavefive.recording.open;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import wavefive.io.InputException;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.brainvision.BrainVisionRecording;

/** Opens recordings by the ending of their name. */
public final class Recordings {
    private Recordings() {}

    /** Any file of a BrainVision set serves, if the header beside it has the same name. */
    public static Recording open(Path file) {
        return open(file, TriggerDecoding.DEFAULT);
    }

    public static Recording open(Path file, TriggerDecoding triggers) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        String ending = name.substring(dot + 1).toLowerCase(Locale.ROOT);
        if (ending.equals("vhdr")) {
            return BrainVisionRecording.open(file);
        }
        if (dot > 0 && (ending.equals("eeg") || ending.equals("vmrk") || ending.equals("dat"))) {
            Path header = file.resolveSibling(name.substring(0, dot) + ".vhdr");
            if (Files.exists(header)) {
                return BrainVisionRecording.open(header);
            }
        }
        throw new InputException(
                file, "is not a recording that WaveFive reads. Give the .vhdr file of a BrainVision recording.");
    }
}
