package wavefive.paradigm.stimuli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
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
import wavefive.sound.ReferenceLevels;
import wavefive.stimulus.ReferenceRms;
import wavefive.stimulus.SteadySounds;

@Kind("tone")
@Help("A pure tone.")
public record Tone(
        @Help("Give the tone's frequency and length.") Sine tone,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("The RMS level at the ear, between the fades. With no level given, it is 65.")
        @Range(min = -20, max = 110)
        @Nullable
        Double levelDbSpl,

        @Help(StatedLevel.HL_HELP) @Range(min = -20, max = 110) @Nullable
        Double levelDbHl)
        implements Stimulus {
    public Tone {
        StatedLevel.of(LevelKind.SPL, levelDbSpl, null, null, null, levelDbHl);
    }

    private StatedLevel level() {
        return StatedLevel.of(LevelKind.SPL, levelDbSpl, null, null, null, levelDbHl);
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
        return false;
    }

    /** It starts at zero, rising. */
    public record Sine(
            @Help("The tone's frequency.") @Default("1000") @Range(min = 20, max = 20_000)
            double frequencyHz,

            @Help("The length of a trial.") @Default("1") @Range(min = 0.5, max = 600)
            double seconds,

            @Help("The number of trials.") @Default("1") @Range(min = 1, max = 10_000)
            int count,

            @Help(Continuous.FADE_HELP) @Default("0.01") @Range(min = 0, max = 10)
            double fadeSeconds) {
        public Sine {
            Continuous.requireRoomForFades(seconds, fadeSeconds);
        }
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        List<String> notes = new ArrayList<>();
        double zeroDb = level().zeroDb(ReferenceLevels.Signal.TONE, tone.frequencyHz(), materialFolders, notes);
        return Generated.alike(name, List.of(tone, zeroDb), tone.count(), tone.seconds(), rateHz -> {
                    Generated.requirePlayable(tone.frequencyHz(), rateHz);
                    float[] x =
                            SteadySounds.tone(tone.frequencyHz(), (int) Math.round(tone.seconds() * rateHz), rateHz);
                    Piece piece = Generated.faded(
                            ReferenceRms.scaleInPlace(x, Signals.amplitudeRatio(zeroDb)), tone.fadeSeconds(), rateHz);
                    return new Piece(piece.sound(), 0, List.of(Part.WHOLE.withZeroDb(zeroDb)));
                })
                .withNotes(notes);
    }

    @Override
    public List<Double> frequenciesHz(Map<String, Stimulus> stimuli) {
        return List.of(tone.frequencyHz());
    }
}
