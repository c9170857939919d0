package wavefive.paradigm.stimuli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.NoiseSource;

@Kind("noise")
@Help("Gaussian noise. Every trial has its own, the same for all listeners.")
public record Noise(
        @Help("Give the noise's colour, band and length.") Band noise,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help("The RMS level at the ear, before the fades.") @Default("65") @Range(min = -20, max = 110)
        double levelDbSpl)
        implements Continuous {

    /** Nothing lies outside it. */
    public record Band(
            @Help(NoiseSource.COLOUR_HELP) @Default("white") NoiseSource.Colour colour,

            @Help("The lower edge.") @Default("20") @Range(min = 1, max = 20_000)
            double lowHz,

            @Help("The upper edge.") @Default("20000") @Range(min = 20, max = 40_000)
            double highHz,

            @Help("The length of a trial.") @Default("1") @Range(min = 0.5, max = 600)
            double seconds,

            @Help("The number of trials.") @Default("1") @Range(min = 1, max = 10_000)
            int count,

            @Help(FADE_HELP) @Default("0.01") @Range(min = 0, max = 10)
            double fadeSeconds,

            @Help(NoiseSource.LIKE_HELP) @Size(min = 1, max = 1000) @Nullable
            String like) {
        public Band {
            Continuous.requireRoomForFades(seconds, fadeSeconds);
            NoiseSource.requireValid(colour, lowHz, highHz, like);
        }
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        var source = new NoiseSource(noise.colour(), noise.lowHz(), noise.highHz(), noise.like(), materialFolders);
        return Generated.drawn(
                name,
                List.of(noise, source.key()),
                noise.count(),
                noise.seconds(),
                (rateHz, seed) -> Generated.faded(
                        source.make((int) Math.round(noise.seconds() * rateHz), rateHz, seed),
                        noise.fadeSeconds(),
                        rateHz));
    }
}
