package wavefive.paradigm.stimuli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("poissonClicks")
@Help("Clicks at random times. Every trial has a train of its own, the same for all listeners.")
public record PoissonClicks(
        @Help("Give the rate, length and number of the trains.")
        Clicks.Trains poissonClicks,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(PE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPeSpl,

        @Help(PPE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPpeSpl)
        implements Clicks {
    public PoissonClicks {
        Clicks.requireOneLevel(levelDbPeSpl, levelDbPpeSpl);
    }

    @Override
    public Material material(String name, Path stimuliDir) {
        List<Source> trains = IntStream.range(0, poissonClicks.count())
                .<Source>mapToObj(i -> new ClickSource(name, poissonClicks, levelKind(), Hashes.seed(name, i)))
                .toList();
        return new Material("Poisson clicks", trains, List.of());
    }
}
