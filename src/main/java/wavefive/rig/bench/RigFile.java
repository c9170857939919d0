package wavefive.rig.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.TextFile;
import wavefive.io.json.JsonEdit;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.ControlResult;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.TimingResult;

/** Puts measurements and settings into a rig profile. Comments, layout and line endings are kept, and the file becomes UTF-8. */
public final class RigFile {
    private static final int MAX_MEGABYTES = 4;
    private static final String KEY = "calibration";

    private RigFile() {}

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
            rewrite(file, text);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + "\nTo keep the measurement, add this to the profile: \"" + KEY + "\": "
                            + JsonOutput.compact(calibration),
                    e);
        }
    }

    public static void save(Path file, TimingResult found) {
        set(file, Map.of("timingCheck", JsonOutput.compact(found)));
    }

    public static void save(Path file, ControlResult found) {
        set(file, Map.of("controlRun", JsonOutput.compact(found)));
    }

    /** Changes only the keys whose values differ. */
    public static void update(Path file, RigProfile rig) {
        Map<String, String> before = JsonOutput.members(RigProfile.read(file));
        Map<String, String> changed = JsonOutput.members(rig);
        changed.entrySet().removeAll(before.entrySet());
        set(file, changed);
    }

    /** Under a name of its own in this folder. */
    public static Path create(Path folder, RigProfile rig) {
        Path file = folder.resolve(
                SafeFiles.namePart(rig.name().toLowerCase(Locale.ROOT).replace(' ', '-')) + ".json");
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file, "exists already. Give this booth another name.");
        }
        String text = JsonOutput.pretty(rig);
        JsonFile.of(file, text).bind(RigProfile.class);
        SafeFiles.writeText(file, text);
        return file;
    }

    private static void set(Path file, Map<String, String> members) {
        String text = TextFile.read(file, MAX_MEGABYTES);
        // The edit needs valid JSON, and must leave a valid profile.
        JsonFile.of(file, text).bind(RigProfile.class);
        for (var member : members.entrySet()) {
            text = JsonEdit.set(text, "", member.getKey(), member.getValue());
        }
        JsonFile.of(file, text).bind(RigProfile.class);
        rewrite(file, text);
    }

    private static void rewrite(Path file, String text) {
        SafeFiles.writeText(realPath(file), hasWindowsLines(file) ? text.replace("\n", "\r\n") : text);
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
