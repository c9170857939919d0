package wavefive.ui.window.booth;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.rig.bench.RigPrompts;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;

/** What the pages for a booth ask of the workflow. All but {@link #save} may take long, and throws for bad input or a lost device. */
public interface BoothSetup {
    /** @param old the profile's file, or null for a new booth */
    Path save(@Nullable Path old, RigProfile rig);

    void calibrate(Path rig, boolean atEachFrequency, RigPrompts person);

    boolean checkOut(Path rig, RigPrompts person);

    boolean checkTiming(Path rig, Map<Ear, String> inputs, RigPrompts person);

    /** A session with its own pages. Gives the exit status. */
    int controlRun(Path rig, String levelDb);
}
