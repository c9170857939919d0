package wavefive.paradigm.stimuli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Interaural;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.StreamInMix;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sweeps.Masker;
import wavefive.paradigm.sweeps.ShortSound;
import wavefive.paradigm.sweeps.Train;
import wavefive.paradigm.sweeps.TrainMaker;

@Kind("sweeps")
@Help(
        "Short sounds, repeated at a stated interval. Give one level; without any it is 65 dB SPL, or dB peSPL for clicks and chirps.")
public record Sweeps(
        @Help("Give the sound or sounds, their number and their interval.")
        Train sweeps,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help("Which ears get the sweeps. A masker has its own.") @Default("both")
        Routing ear,

        @Help("The RMS level of one sweep, without its ramps.") @Range(min = -20, max = 110) @Nullable
        Double levelDbSpl,

        @Help("The level of a sine with the peak of one sweep.") @Range(min = -20, max = 110) @Nullable
        Double levelDbPeSpl,

        @Help("The level of a sine with the swing of one sweep from peak to peak.")
        @Range(min = -20, max = 110)
        @Nullable
        Double levelDbPpeSpl,

        @Help(StatedLevel.NHL_HELP) @Range(min = -20, max = 100) @Nullable
        Double levelDbNhl,

        @Help(StatedLevel.HL_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbHl,

        @Help("Noise in either ear or both, which is not analysed.") @Nullable
        Masker masker)
        implements Stimulus {
    public Sweeps {
        Continuous.requireStreamNames(sweeps.sounds().keySet());
        LevelKind kind = StatedLevel.of(
                        usualKind(sweeps), levelDbSpl, levelDbPeSpl, levelDbPpeSpl, levelDbNhl, levelDbHl)
                .kind();
        sweeps.members().forEach((name, member) -> {
            Continuous.requireHeard(name, member.ear(), ear);
            Interaural.requireBothEars(member.interaural(), member.ear().then(ear));
            if (kind == LevelKind.SPL && !member.sound().isSteady()) {
                throw new IllegalArgumentException(
                        "A click or chirp has no RMS level. Give \"levelDbPeSpl\", \"levelDbPpeSpl\" or \"levelDbNhl\".");
            }
            if ((kind == LevelKind.NHL || kind == LevelKind.HL)
                    && member.sound().reference(kind).isEmpty()) {
                throw new IllegalArgumentException(
                        "dB nHL is for clicks, chirps and pips of up to 10 cycles, and dB HL for one tone of 200 ms or more."
                                + " Give this level in dB SPL or peSPL.");
            }
        });
    }

    private static LevelKind usualKind(Train train) {
        return train.members().values().stream()
                        .allMatch(member -> member.sound().isSteady())
                ? LevelKind.SPL
                : LevelKind.PE_SPL;
    }

    private StatedLevel level() {
        return StatedLevel.of(usualKind(sweeps), levelDbSpl, levelDbPeSpl, levelDbPpeSpl, levelDbNhl, levelDbHl);
    }

    @Override
    public double levelDb() {
        return level().db();
    }

    @Override
    public LevelKind levelKind() {
        return level().kind();
    }

    @Override
    public boolean hasPulses() {
        return true;
    }

    @Override
    public Routing routing() {
        return Routing.BOTH;
    }

    @Override
    public List<String> streams() {
        return List.copyOf(sweeps.sounds().keySet());
    }

    @Override
    public List<StreamInMix> maskers() {
        return masker == null
                ? List.of()
                : List.of(new StreamInMix(
                        masker.levelDbSpl() - levelDb(),
                        LevelKind.SPL,
                        masker.ear().side()));
    }

    @Override
    public Optional<StreamInMix> placingOf(@Nullable String stream, Map<String, Stimulus> stimuli) {
        Train.Member member = Objects.requireNonNull(sweeps.members().get(stream == null ? "" : stream));
        return Optional.of(new StreamInMix(
                member.gainDb(), levelKind(), member.ear().then(ear).side()));
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        List<String> notes = new ArrayList<>();
        List<TrainMaker.Voice> voices = new ArrayList<>();
        sweeps.members().forEach((key, member) -> {
            ShortSound sound = member.sound();
            double zeroDb = sound.reference(levelKind())
                    .map(signal -> level().zeroDb(signal, sound.bandHz(), materialFolders, notes))
                    .orElse(0.0);
            voices.add(new TrainMaker.Voice(
                    key,
                    member,
                    sound.recipe(materialFolders, notes::add),
                    member.ear().then(ear),
                    zeroDb));
        });
        return new TrainMaker(name, sweeps, voices, levelKind(), levelDb(), masker, materialFolders)
                .material()
                .withNotes(notes);
    }

    @Override
    public List<Double> frequenciesHz(Map<String, Stimulus> stimuli) {
        return Stimulus.allOrNone(sweeps.members().values().stream()
                .map(member -> member.sound() instanceof ShortSound.Modulated tones
                        ? tones.carrierHz()
                        : Stream.ofNullable(member.sound().bandHz()).toList())
                .toList());
    }
}
