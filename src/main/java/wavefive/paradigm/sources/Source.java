package wavefive.paradigm.sources;

import wavefive.paradigm.steps.Piece;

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
}
