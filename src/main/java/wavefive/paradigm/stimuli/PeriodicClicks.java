package wavefive.paradigm.stimuli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("periodicClicks")
@Help("Evenly spaced clicks.")
public record PeriodicClicks(
        @Help("Give the rate, length and number of the trains.")
        Clicks.Trains periodicClicks,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(PE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPeSpl,

        @Help(PPE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPpeSpl)
        implements Clicks {
    public PeriodicClicks {
        Clicks.requireOneLevel(levelDbPeSpl, levelDbPpeSpl);
    }

    @Override
    public Material material(String name, Path stimuliDir) {
        Source train = new ClickSource(name, periodicClicks, levelKind(), null);
        return new Material("periodic clicks", Collections.nCopies(periodicClicks.count(), train), List.of());
    }
}
