package wavefive.paradigm.stimuli;

import java.util.List;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.Stock;
import wavefive.stimulus.Steady;

@Kind("tone")
@Help("A pure tone.")
public record Tone(
        @Help("Give the tone's frequency and length.") Sine tone,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("The RMS level at the ear, between the fades.") @Default("65") @Range(min = -20, max = 110)
        double levelDbSpl)
        implements Continuous {
    /** It starts at zero, rising. */
    public record Sine(
            @Help("The tone's frequency.") @Default("1000") @Range(min = 20, max = 20_000)
            double frequencyHz,

            @Help("The length of a trial.") @Default("1") @Range(min = 0.5, max = 600)
            double seconds,

            @Help("The number of trials.") @Default("1") @Range(min = 1, max = 10_000)
            int count,

            @Help(FADE_HELP) @Default("0.01") @Range(min = 0, max = 10)
            double fadeSeconds) {
        public Sine {
            Continuous.requireRoomForFades(seconds, fadeSeconds);
        }
    }

    @Override
    public Material material(String name, Stock stock) {
        return Generated.alike(name, tone, tone.count(), tone.seconds(), rateHz -> {
            Generated.requirePlayable(tone.frequencyHz(), rateHz);
            float[] x = Steady.tone(tone.frequencyHz(), (int) Math.round(tone.seconds() * rateHz), rateHz);
            return Generated.faded(x, tone.fadeSeconds(), rateHz);
        });
    }
}
