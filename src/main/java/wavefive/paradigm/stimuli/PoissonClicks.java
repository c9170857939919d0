package wavefive.paradigm.stimuli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.sound.Ear;
import wavefive.sound.Sound;
import wavefive.stimulus.ClickTrain;
import wavefive.stimulus.Facet;

@Kind("poissonClicks")
@Help("Clicks at random times. Every trial has a train of its own, the same for all listeners.")
public record PoissonClicks(
        @Help("Give the rate, length and number of the trains.")
        Clicks.Trains poissonClicks,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("true: each ear has a train and a response of its own.") @Default("false")
        boolean independentEars,

        @Help(PE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPeSpl,

        @Help(PPE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPpeSpl,

        @Help(StatedLevel.NHL_HELP) @Range(min = -20, max = 100) @Nullable
        Double levelDbNhl)
        implements Clicks {
    public PoissonClicks {
        StatedLevel.of(LevelKind.PE_SPL, null, levelDbPeSpl, levelDbPpeSpl, levelDbNhl, null);
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        List<String> notes = new ArrayList<>();
        double zeroDb = zeroDb(materialFolders, notes);
        return Generated.drawn(
                        name,
                        List.of(poissonClicks, levelKind(), independentEars, zeroDb),
                        poissonClicks.count(),
                        poissonClicks.seconds(),
                        (rateHz, seed) -> trial(rateHz, seed, zeroDb))
                .withNotes(notes);
    }

    private Piece trial(int rateHz, long seed, double zeroDb) {
        float[][] channels = new float[independentEars ? 2 : 1][];
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < channels.length; i++) {
            Ear side = independentEars ? Ear.ofChannel(i) : null;
            ClickTrain train = ClickTrain.poisson(
                    poissonClicks.ratePerSecond(),
                    poissonClicks.seconds(),
                    rateHz,
                    side == null ? seed : Hashes.seed(seed, side));
            channels[i] = poissonClicks.render(train, levelKind(), zeroDb);
            parts.add(Part.ofPulses(Facet.WHOLE.withEar(side), train.onsetSeconds(), false)
                    .withZeroDb(zeroDb));
        }
        return new Piece(new Sound(rateHz, channels), 0, parts);
    }
}
