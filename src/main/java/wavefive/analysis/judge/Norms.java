package wavefive.analysis.judge;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.regressor.RegressorKind;

/** The smallest wave V, from peak to trough, that people with normal hearing show. */
public final class Norms {
    /** A response to a waveform is compared as that to so many pulses a second with the same SNR. */
    static final double EQUIVALENT_PER_SECOND = 100;

    /**
     * Faster pulses adapt the nerve. With this, the norm halves from a man's voice to a woman's, as the response to
     * peaky speech does (Polonenko and Maddox 2021).
     */
    private static final double UNADAPTED_PER_SECOND = 60;

    /** Unaltered speech takes four times as long as peaky speech in that study, so its response is half the size. */
    private static final double WAVEFORM_SHARE = 0.5;

    private static final double LOW_BAND_HZ = 750;

    private record Norm(String sound, String source, double[] levelsDb, double[] nanovolts) {
        double microvoltsAt(double levelDb) {
            double within = Math.max(levelsDb[0], Math.min(levelsDb[levelsDb.length - 1], levelDb));
            return new LinearInterpolator().interpolate(levelsDb, nanovolts).value(within) / 1000;
        }
    }

    private static final List<Norm> ROWS = read();

    private Norms() {}

    /**
     * Empty where no human norm is known: for mice; for the half-wave and the envelope, by which normal listeners
     * show next to no wave V to music (Shan, Cappelloni and Maddox 2024); and for one band of a voice, which has only a
     * part of the stated level and so cannot be compared with a tone pip.
     *
     * @param pulsesPerSecond unused for a waveform
     */
    public static Optional<Double> smallestMicrovolts(
            Species species, RegressorKind regressor, Traits traits, double pulsesPerSecond, boolean ofVoice) {
        if (species != Species.HUMAN || regressor.quantity() == RegressorKind.Quantity.PRESSURE) {
            return Optional.empty();
        }
        Double bandHz = traits.facet().bandHz();
        if (ofVoice && bandHz != null) {
            return Optional.empty();
        }
        String sound = bandHz == null ? "broadband" : bandHz < LOW_BAND_HZ ? "lowBand" : "band";
        double share = regressor.needsPulses() ? Math.min(1, UNADAPTED_PER_SECOND / pulsesPerSecond) : WAVEFORM_SHARE;
        return ROWS.stream()
                .filter(norm -> norm.sound.equals(sound))
                .findFirst()
                .map(norm -> share * norm.microvoltsAt(traits.pressureDb()));
    }

    private static List<Norm> read() {
        try (InputStream in = Norms.class.getResourceAsStream("smallest-wave-v.json")) {
            return List.of(new ObjectMapper().readValue(in, Norm[].class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
