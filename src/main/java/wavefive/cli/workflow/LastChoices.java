package wavefive.cli.workflow;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.ui.window.Setup;

/** The paradigm, rig and stimuli folder that the console began with last, in a file beside the sessions. */
record LastChoices(String paradigm, String rig, @Nullable String stimuli) {
    private static final String FILE = ".console.json";

    static Setup.Remembered in(Path results) {
        try {
            LastChoices last = JsonFile.read(results.resolve(FILE), LastChoices.class);
            Path paradigm = existing(last.paradigm);
            return new Setup.Remembered(paradigm, existing(last.rig), paradigm == null ? null : existing(last.stimuli));
        } catch (InputException | InvalidPathException none) {
            return new Setup.Remembered(null, null, null);
        }
    }

    static void keep(Path results, Setup.Choice choice) {
        var last = new LastChoices(
                choice.paradigm().toString(),
                choice.rig().toString(),
                choice.stimuli() == null ? null : choice.stimuli().toString());
        try {
            SafeFiles.writeText(results.resolve(FILE), JsonOutput.pretty(last));
        } catch (InputException unwritable) {
            // Only a convenience is lost. The session will say so if it cannot be written either.
        }
    }

    private static @Nullable Path existing(@Nullable String name) {
        return name != null && Files.exists(Path.of(name)) ? Path.of(name) : null;
    }
}
