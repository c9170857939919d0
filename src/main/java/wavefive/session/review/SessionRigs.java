package wavefive.session.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.io.json.JsonOutput;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.session.Session;

/** The rigs that replaced a session's first one. They are kept, so that no later take returns to an old calibration. */
public final class SessionRigs {
    private static final String FOLDER = "rigs";

    private SessionRigs() {}

    public static RigProfile latest(Session session) {
        Path folder = session.folder().resolve(FOLDER);
        if (!Files.isDirectory(folder)) {
            return session.info().rig();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("from-take-\\d+\\.json"))
                    .max(Comparator.naturalOrder())
                    .map(RigProfile::read)
                    .orElse(session.info().rig());
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        }
    }

    /** Reads a profile, and refuses it if its trials could not be analysed together with the session's others. */
    public static RigProfile replacement(Session session, Path file) {
        RigProfile rig = RigProfile.read(file);
        RigProfile first = session.info().rig();
        requireSame(file, "kind of listener", kindOf(rig), kindOf(first));
        requireSame(file, "rateHz", rig.rateHz(), first.rateHz());
        requireSame(file, "earphoneDelayMs", rig.earphoneDelayMs(), first.earphoneDelayMs());
        requireSame(file, "abrChannels", rig.eeg().abrChannels(), first.eeg().abrChannels());
        // Every take is decoded by the first rig.
        requireSame(file, "way of sending triggers", triggersOf(rig), triggersOf(first));
        requireSame(
                file,
                "audioChannel",
                String.valueOf(rig.eeg().audioChannel()),
                String.valueOf(first.eeg().audioChannel()));
        requireSame(
                file,
                "triggerMask",
                rig.eeg().triggers().mask(),
                first.eeg().triggers().mask());
        requireSame(
                file,
                "responseShift",
                rig.eeg().triggers().responseShift(),
                first.eeg().triggers().responseShift());
        requireSame(file, "mainsHz", rig.eeg().mainsHz(), first.eeg().mainsHz());
        requireSame(file, "reference", rig.eeg().reference(), first.eeg().reference());
        return rig;
    }

    /** Keeps the rig in the session folder, if it is not the one used last. */
    public static void recordRig(Session session, RigProfile rig, int take) {
        String json = JsonOutput.pretty(rig);
        if (!json.equals(JsonOutput.pretty(latest(session)))) {
            SafeFiles.writeText(
                    session.folder().resolve(FOLDER).resolve(Text.format("from-take-%04d.json", take)), json);
        }
    }

    private static String triggersOf(RigProfile rig) {
        if (rig.channels().triggers().isEmpty()) {
            return "serial markers";
        }
        return rig.trigger() instanceof Trigger.AnaloguePulse pulse
                ? "analogue pulses of code " + pulse.markerCode()
                        + (rig.serial() == null ? "" : " with serial identities")
                : "digital codes";
    }

    private static String kindOf(RigProfile rig) {
        return rig.simulated() ? "simulated" : "real";
    }

    private static void requireSame(Path file, String what, Object given, Object first) {
        if (!given.equals(first)) {
            throw new InputException(
                    file,
                    "its " + what + " is " + given + ", and the session's is " + first
                            + ". One session cannot mix the two. Use a rig that matches, or begin a new session.");
        }
    }
}
