package wavefive.paradigm.steps;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.sound.Sound;
import wavefive.stimulus.Level;

/**
 * A sound on its way to becoming trials, always scaled as {@link wavefive.sound.Levels} says.
 *
 * @param index its place among the pieces of its source, from 0
 */
public record Piece(Sound sound, int index, @Nullable Pulses pulses) {
    /** The times of the pulses that a sound is made of. */
    public record Pulses(double[] seconds, boolean periodic) {}

    /** A continuous sound, brought to the reference level. */
    public static Piece levelled(int rateHz, float[] samples, int index) {
        return new Piece(Sound.mono(rateHz, Level.toReference(samples)), index, null);
    }

    float[] samples() {
        return sound.monoSamples();
    }

    int rateHz() {
        return sound.rateHz();
    }

    /** The usual result of a step: this piece with other samples, at the reference level again. */
    List<Piece> replacedBy(float[] samples) {
        return List.of(levelled(rateHz(), samples, index));
    }
}
