package wavefive.paradigm.sources;

import java.util.function.Consumer;
import wavefive.io.Progress;
import wavefive.paradigm.piece.Piece;

/** One file or one generated sound. */
public interface Source {
    /** Its name in messages. */
    String label();

    /** A hash that changes whenever the sound does. */
    String contentKey();

    /** Its length, found without decoding. */
    double seconds();

    /** @throws InputException that names the source */
    Piece load(int rateHz);

    /** For a source that can take seconds to load, or has something to say. Its name is put before each note. */
    default Piece load(int rateHz, Progress.Part progress, Consumer<String> notes) {
        return load(rateHz);
    }
}
