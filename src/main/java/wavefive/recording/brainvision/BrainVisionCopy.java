package wavefive.recording.brainvision;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.io.SafeFiles;
import wavefive.io.TextFile;

/** Copies a BrainVision set under another name. The samples stay as they are, and the texts become UTF-8. */
public final class BrainVisionCopy {
    private static final Pattern COMMON = Pattern.compile("(?im)^\\h*\\[Common Infos]\\h*$");
    private static final String NO_MARKERS =
            "Brain Vision Data Exchange Marker File, Version 1.0\r\n\r\n[Common Infos]\r\n\r\n[Marker Infos]\r\n";

    private BrainVisionCopy() {}

    /** Writes {@code stem} with the endings vhdr, vmrk and eeg into the folder. */
    public static void write(Path header, Path folder, String stem) {
        var text = new BrainVisionText(header);
        // Whoever opened the recording has had these.
        List<String> warnings = new ArrayList<>();
        Path data = FileSet.companion(header, text.require("Common Infos", "DataFile"), "data file", warnings);
        String markerName = text.get("Common Infos", "MarkerFile", "");
        String markers = markerName.isEmpty()
                ? NO_MARKERS
                : read(FileSet.companion(header, markerName, "marker file", warnings));
        SafeFiles.write(folder.resolve(stem + ".eeg"), to -> Files.copy(data, to));
        SafeFiles.writeText(folder.resolve(stem + ".vmrk"), renamed(markers, stem));
        SafeFiles.writeText(
                folder.resolve(stem + ".vhdr"), renamed(with(read(header), "MarkerFile", stem + ".vmrk"), stem));
    }

    private static String read(Path file) {
        return TextFile.readAnyCodePage(file, BrainVisionText.MAX_MEGABYTES);
    }

    private static String renamed(String text, String stem) {
        return with(with(text, "DataFile", stem + ".eeg"), "Codepage", "UTF-8");
    }

    /** Only the first line with the key changes, since the free text of [Comment] may quote anything. */
    private static String with(String text, String key, String value) {
        String line = Matcher.quoteReplacement(key + "=" + value);
        Matcher stated = Pattern.compile("(?im)^\\h*" + key + "\\h*=[^\\r\\n]*").matcher(text);
        return stated.find()
                ? stated.replaceFirst(line)
                : COMMON.matcher(text).replaceFirst("$0" + (text.contains("\r\n") ? "\r\n" : "\n") + line);
    }
}
