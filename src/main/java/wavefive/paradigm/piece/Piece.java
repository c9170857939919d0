package wavefive.paradigm.piece;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.sound.Sound;
import wavefive.stimulus.ReferenceRms;

/**
 * A sound on its way to becoming trials, always scaled as {@link wavefive.sound.Levels} says.
 *
 * @param sound one channel for both ears, or left and right
 * @param index its place among the pieces of its source, from 0
 * @param parts one for each response
 */
public record Piece(Sound sound, int index, List<Part> parts) {
    public Piece {
        parts = List.copyOf(parts);
    }

    /** A continuous sound, brought to the reference level in the array given. */
    public static Piece levelled(int rateHz, float[] samples, int index) {
        return new Piece(Sound.mono(rateHz, ReferenceRms.toReferenceInPlace(samples)), index, List.of(Part.WHOLE));
    }

    /** Whether it is one channel and nothing else. */
    public boolean isPlain() {
        return sound.channels().length == 1 && parts.equals(List.of(Part.WHOLE));
    }

    /**
     * The samples, for a step that can keep neither ears nor pulses nor notes in their places. The step may overwrite
     * them, as no one else has this piece.
     */
    public float[] samples() {
        if (!isPlain()) {
            throw new InputException(
                    "One of its steps needs a plain sound, without pulses or notes."
                            + " Only cut, highPass and polarityInGaps can follow the making of those. Move or remove the step.");
        }
        return sound.monoSamples();
    }

    public int rateHz() {
        return sound.rateHz();
    }

    /** The usual result of a step: this piece with other samples, at the reference level again. */
    public List<Piece> replacedBy(float[] samples) {
        return List.of(levelled(rateHz(), samples, index));
    }

    /** Does the same to every channel, of the sound and of the parts' own audio. */
    public Piece mapped(UnaryOperator<float[]> change) {
        UnaryOperator<Sound> whole = old -> new Sound(
                old.rateHz(), Arrays.stream(old.channels()).map(change).toArray(float[][]::new));
        return new Piece(
                whole.apply(sound),
                index,
                parts.stream().map(part -> part.mapped(whole)).toList());
    }

    /** Over all channels. */
    public double rms() {
        return Math.sqrt(Arrays.stream(sound.channels())
                .mapToDouble(channel -> Math.pow(Signals.rms(channel), 2))
                .average()
                .orElseThrow());
    }

    /** At the reference level, by one gain for all channels and parts. This piece is used up. */
    public Piece levelled() {
        double gain = ReferenceRms.gain(rms());
        // Channels and parts may share an array, which must not be scaled twice.
        return mapped(x -> isPlain() ? ReferenceRms.scaleInPlace(x, gain) : Signals.scaled(x, gain));
    }
}
