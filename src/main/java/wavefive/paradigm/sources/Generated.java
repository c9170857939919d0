package wavefive.paradigm.sources;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.sound.Sound;
import wavefive.stimulus.Fade;

/** A sound that is computed from its settings. */
public record Generated(String label, String contentKey, double seconds, IntFunction<Piece> maker) implements Source {
    public interface Drawing {
        Piece make(int rateHz, long seed);
    }

    /** @param settings all that the sound depends on, with a stable {@code toString()} */
    public static Material alike(String name, Object settings, int count, double seconds, IntFunction<Piece> maker) {
        return new Material(
                name, Collections.nCopies(count, new Generated(name, Hashes.of(settings), seconds, maker)), List.of());
    }

    /** Every trial is drawn anew, from the stimulus's name and the trial's number, so all listeners hear the same. */
    public static Material drawn(String name, Object settings, int count, double seconds, Drawing drawing) {
        List<Source> trials = IntStream.range(0, count)
                .mapToLong(i -> Hashes.seed(name, i))
                .<Source>mapToObj(seed ->
                        new Generated(name, Hashes.of(settings, seed), seconds, rateHz -> drawing.make(rateHz, seed)))
                .toList();
        return new Material(name, trials, List.of());
    }

    /** A whole trial of these samples, whose ends are faded in place. */
    public static Piece faded(float[] x, double fadeSeconds, int rateHz) {
        Fade.RAISED_COSINE.bothEnds(x, fadeSeconds, rateHz);
        return new Piece(Sound.mono(rateHz, x), 0, List.of(Part.WHOLE));
    }

    public static void requirePlayable(double frequencyHz, int rateHz) {
        if (frequencyHz >= rateHz / 2.0) {
            throw new InputException("It reaches " + Text.number(frequencyHz) + " Hz, which a rig at " + rateHz
                    + " Hz cannot play. Lower the frequency, or raise the rig's rate.");
        }
    }

    @Override
    public Piece load(int rateHz) {
        try {
            return maker.apply(rateHz);
        } catch (InputException e) {
            throw new InputException("The stimulus \"" + label + "\": " + e.getMessage(), e);
        }
    }
}
