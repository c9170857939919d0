package wavefive.paradigm.stimuli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
import wavefive.sound.Sound;
import wavefive.stimulus.ClickTrain;
import wavefive.stimulus.Facet;

@Kind("periodicClicks")
@Help("Evenly spaced clicks.")
public record PeriodicClicks(
        @Help("Give the rate, length and number of the trains.")
        Clicks.Trains periodicClicks,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help(PE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPeSpl,

        @Help(PPE_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbPpeSpl,

        @Help(StatedLevel.NHL_HELP) @Range(min = -20, max = 100) @Nullable
        Double levelDbNhl)
        implements Clicks {
    public PeriodicClicks {
        StatedLevel.of(LevelKind.PE_SPL, null, levelDbPeSpl, levelDbPpeSpl, levelDbNhl, null);
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        List<String> notes = new ArrayList<>();
        double zeroDb = zeroDb(materialFolders, notes);
        Trains trains = periodicClicks;
        return Generated.alike(
                        name,
                        List.of("periodic", trains, levelKind(), zeroDb),
                        trains.count(),
                        trains.seconds(),
                        rateHz -> {
                            ClickTrain train = ClickTrain.periodic(trains.ratePerSecond(), trains.seconds(), rateHz);
                            return new Piece(
                                    Sound.mono(rateHz, trains.render(train, levelKind(), zeroDb)),
                                    0,
                                    List.of(Part.ofPulses(Facet.WHOLE, train.onsetSeconds(), true)
                                            .withZeroDb(zeroDb)));
                        })
                .withNotes(notes);
    }
}
