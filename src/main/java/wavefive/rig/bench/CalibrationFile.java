package wavefive.rig.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.TextFile;
import wavefive.io.json.JsonEdit;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;

/** Puts a calibration into a rig profile that a person wrote. */
public final class CalibrationFile {
    private static final int MAX_MEGABYTES = 4;
    private static final String KEY = "calibration";

    private CalibrationFile() {}

    /** Keeps comments, layout and line endings. The file becomes UTF-8. */
    public static void save(Path file, Calibration calibration) {
        try {
            String text = TextFile.read(file, MAX_MEGABYTES);
            Calibration old = JsonFile.of(file, text).bind(RigProfile.class).calibration();
            if (old == null) {
                text = JsonEdit.set(text, "", KEY, "{}");
            }
            for (var member : members(calibration).entrySet()) {
                Object value = member.getValue();
                // What was not given this time must not pass for part of this calibration.
                if (value != null || (old != null && members(old).get(member.getKey()) != null)) {
                    text = JsonEdit.set(
                            text,
                            "/" + KEY,
                            member.getKey(),
                            value == null ? "null" : JsonOutput.compact(value).strip());
                }
            }
            if (!calibration.equals(
                    JsonFile.of(file, text).bind(RigProfile.class).calibration())) {
                throw new IllegalStateException("The edited profile does not hold the calibration");
            }
            SafeFiles.writeText(realPath(file), hasWindowsLines(file) ? text.replace("\n", "\r\n") : text);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + "\nTo keep the measurement, add this to the profile: \"" + KEY + "\": "
                            + JsonOutput.compact(calibration),
                    e);
        }
    }

    private static Map<String, @Nullable Object> members(Calibration calibration) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        members.put("leftDbSplAtRms1", calibration.leftDbSplAtRms1());
        members.put("rightDbSplAtRms1", calibration.rightDbSplAtRms1());
        members.put("date", calibration.date());
        members.put("earphones", calibration.earphones());
        members.put("coupler", calibration.coupler());
        members.put("notes", calibration.notes());
        members.put("leftResponseDb", calibration.leftResponseDb());
        members.put("rightResponseDb", calibration.rightResponseDb());
        members.put("equalise", calibration.equalise() ? Boolean.TRUE : null);
        return members;
    }

    private static boolean hasWindowsLines(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).contains("\r");
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** Replacing a link would leave the profile that it points to uncalibrated. */
    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
