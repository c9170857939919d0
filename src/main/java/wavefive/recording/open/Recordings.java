package wavefive.recording.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import wavefive.io.InputException;
import wavefive.recording.DataFile;
import wavefive.recording.Recording;
import wavefive.recording.TriggerDecoding;
import wavefive.recording.brainvision.BrainVisionRecording;
import wavefive.recording.brainvision.FileSet;
import wavefive.recording.edf.EdfRecording;

/** Opens BrainVision, BDF and EDF recordings, told apart by content. Every fault is an {@link InputException}. */
public final class Recordings {
    private static final int START_BYTES = 256;
    /** The date's place is checked too, since a file of samples as text may well begin with a 0 and spaces. */
    private static final Pattern EDF = Pattern.compile("(?s)\\xFFBIOSEMI|0 {7}[^\\r\\n]{176}\\d{3,7}[ \\x00]");

    private static final Pattern BRAINVISION = Pattern.compile("(?i).{0,3}Brain ?Vision[^\\r\\n]*Header File");

    private Recordings() {}

    public static Recording open(Path file) {
        return open(file, TriggerDecoding.DEFAULT);
    }

    /** Any file of a BrainVision set serves. */
    public static Recording open(Path file, TriggerDecoding triggers) {
        String start = startOf(file);
        String name = String.valueOf(file.getFileName());
        if (EDF.matcher(start).lookingAt()) {
            return EdfRecording.open(file, triggers);
        }
        if (BRAINVISION.matcher(start).lookingAt() || name.matches("(?i).*\\.vhdr")) {
            return BrainVisionRecording.open(file, triggers);
        }
        if (name.matches("(?i).*\\.[eb]df")) {
            throw new InputException(file, "does not begin like an EDF or BDF file. Copy it again.");
        }
        Path header = FileSet.headerOf(file)
                .orElseThrow(() -> new InputException(
                        file,
                        name.matches("(?i).*\\.(eeg|vmrk)")
                                ? "its header " + name.replaceFirst("[^.]*$", "vhdr")
                                        + " is missing. Copy it into the same folder."
                                : "is not a recording that WaveFive reads. Give a BrainVision, BDF or EDF file."));
        return BrainVisionRecording.open(header, triggers);
    }

    private static String startOf(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file, "is not a file. Give the recording itself.");
        }
        try (var data = new DataFile(file)) {
            return new String(data.read(0, (int) Math.min(START_BYTES, data.size())), ISO_8859_1);
        }
    }
}
