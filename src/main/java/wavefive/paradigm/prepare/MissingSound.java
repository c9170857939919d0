package wavefive.paradigm.prepare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.sources.Source;

/** Says in one message which stimuli lack sound, and how much. */
final class MissingSound {
    private final Path stimuliDir;
    private final List<String> lines = new ArrayList<>();

    MissingSound(Path stimuliDir) {
        this.stimuliDir = stimuliDir;
    }

    /** Judges by the lengths that the files state, which is quick but does not know what the steps will remove. */
    void checkLength(StimulusMaterial stimulusMaterial) {
        if (stimulusMaterial.material().sources().isEmpty()
                || stimulusMaterial
                        .stimulus()
                        .cut()
                        .filter(cut -> secondsOf(stimulusMaterial) < cut.secondsNeeded())
                        .isPresent()) {
            add(stimulusMaterial, "");
        }
    }

    void checkTrials(StimulusMaterial stimulusMaterial, List<PreparedSource> outcomes) {
        int trials = outcomes.stream().mapToInt(PreparedSource::trials).sum();
        if (trials < stimulusMaterial.count().orElse(1)) {
            add(stimulusMaterial, ", giving " + Text.count(trials, "trial"));
        }
    }

    boolean exist() {
        return !lines.isEmpty();
    }

    void throwIfAny() {
        if (exist()) {
            throw new InputException(
                    stimuliDir,
                    (Files.isDirectory(stimuliDir)
                                    ? "holds too little sound for this paradigm.\n"
                                    : "there is no such folder. The paradigm takes these sounds from it:\n")
                            + String.join("\n", lines)
                            + "\nAdd WAV, FLAC, Ogg Vorbis or MP3 files, with some to spare: pauses and the end of each file may be dropped."
                            + " Or name another folder with --stimuli, or ask for fewer trials.");
        }
    }

    private void add(StimulusMaterial stimulusMaterial, String usable) {
        String needs = stimulusMaterial
                .stimulus()
                .cut()
                .map(cut -> Text.format(
                        "%s (%s of %s s)",
                        minutes(Math.ceil(cut.secondsNeeded() / 6)),
                        Text.count(stimulusMaterial.count().orElse(1), "trial"),
                        Text.number(cut.seconds())))
                .orElse("at least one file");
        int files = stimulusMaterial.material().sources().size();
        String has = files == 0
                ? "none"
                : minutes(Math.floor(secondsOf(stimulusMaterial) / 6)) + " in " + Text.count(files, "file") + usable;
        lines.add("  " + stimulusMaterial.material().origin() + " needs " + needs + " and has " + has);
        stimulusMaterial.material().notes().forEach(note -> lines.add("    " + note));
    }

    private static double secondsOf(StimulusMaterial stimulusMaterial) {
        return stimulusMaterial.material().sources().stream()
                .mapToDouble(Source::seconds)
                .sum();
    }

    /** Needs are rounded up and holdings down, so that a lack never looks like enough. */
    private static String minutes(double tenths) {
        return Text.number(tenths / 10) + " min";
    }
}
