package wavefive.paradigm.sources;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.stimulus.LongTermSpectrum;
import wavefive.stimulus.SteadySounds;

/** Gaussian noise in a band, with a slope or with the spectrum of some recordings. */
public final class NoiseSource {
    public static final String LIKE_HELP =
            "Sound files, such as speech, whose long-term spectrum the noise takes in place of a colour.";
    public static final String COLOUR_HELP = "white: the same power in every hertz. pink: the same in every octave.";

    public enum Colour {
        WHITE,
        PINK
    }

    private final Colour colour;
    private final double lowHz;
    private final double highHz;
    private final List<Source> models;

    /** By rate. The files are decoded only if some noise is not in the cache. */
    private final Map<Integer, LongTermSpectrum> spectra = new ConcurrentHashMap<>();

    public NoiseSource(
            Colour colour, double lowHz, double highHz, @Nullable String like, MaterialFolders materialFolders) {
        this.colour = colour;
        this.lowHz = lowHz;
        this.highHz = highHz;
        models = like == null ? List.of() : materialFolders.sounds(like);
    }

    /** @throws IllegalArgumentException with a message for the user */
    public static void requireValid(Colour colour, double lowHz, double highHz, @Nullable String like) {
        if (highHz < lowHz + 10) {
            throw new IllegalArgumentException("\"highHz\" must be at least 10 Hz above \"lowHz\".");
        }
        if (like != null && colour != Colour.WHITE) {
            throw new IllegalArgumentException("Give \"colour\" or \"like\", not both.");
        }
        Stream.ofNullable(like).forEach(FilePattern::new);
    }

    /** Changes whenever the noise does. */
    public String key() {
        return Hashes.of(
                colour, lowHz, highHz, models.stream().map(Source::contentKey).toList());
    }

    /** At the reference level. */
    public float[] make(int frames, int rateHz, long seed) {
        Generated.requirePlayable(highHz, rateHz);
        if (models.isEmpty()) {
            return SteadySounds.noise(lowHz, highHz, colour == Colour.PINK ? 1 : 0, frames, rateHz, seed);
        }
        LongTermSpectrum spectrum = spectra.computeIfAbsent(rateHz, first -> {
            var mean = new LongTermSpectrum(rateHz);
            models.forEach(model -> mean.add(model.load(rateHz).samples()));
            return mean;
        });
        return SteadySounds.noise(
                hz -> hz >= lowHz && hz <= highHz ? spectrum.amplitudeAt(hz) : 0, frames, rateHz, seed);
    }
}
