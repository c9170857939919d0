package wavefive.recording;

import java.nio.file.Path;
import java.util.Locale;
import wavefive.io.TextFile;

/** The words in a BrainVision header by which a simulated recording is known, even away from its session. */
public final class SimulationMark {
    public static final String COMMENT = "Simulated by the WaveFive virtual booth. No person was recorded.";

    private static final int MAX_HEADER_MEGABYTES = 64;

    private SimulationMark() {}

    public static boolean isOn(Recording recording) {
        Path file = recording.file();
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".vhdr")
                && TextFile.readAnyCodePage(file, MAX_HEADER_MEGABYTES).contains(COMMENT);
    }
}
