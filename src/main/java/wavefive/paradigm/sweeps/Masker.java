package wavefive.paradigm.sweeps;

import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.sources.NoiseSource;

@Help("Noise throughout the train, which is not analysed.")
public record Masker(
        @Help("Give the masker's RMS level. In a level series it keeps its distance from the sweeps.")
        @Range(min = -20, max = 110)
        double levelDbSpl,

        @Help("Which ears get it.") @Default("both") Routing ear,
        @Help(NoiseSource.COLOUR_HELP) @Default("white") NoiseSource.Colour colour,

        @Help("The lower edge.") @Default("100") @Range(min = 1, max = 20_000)
        double lowHz,

        @Help("The upper edge.") @Default("12000") @Range(min = 20, max = 40_000)
        double highHz,

        @Help(NoiseSource.LIKE_HELP) @Size(min = 1, max = 1000) @Nullable
        String like) {
    static final double FADE_SECONDS = 0.005;

    /** No sweep comes so near the ends of a trial, where the masker fades. */
    static final double MARGIN_SECONDS = 0.02;

    public Masker {
        NoiseSource.requireValid(colour, lowHz, highHz, like);
    }
}
