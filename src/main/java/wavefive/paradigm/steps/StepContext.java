package wavefive.paradigm.steps;

import java.nio.file.Path;
import java.util.Optional;
import wavefive.io.Progress;
import wavefive.paradigm.piece.Piece;

/** What a step may know of the preparation around it. It may be called from any thread. */
public interface StepContext {
    /** Tells the designer of something that was done differently than asked. The file's name is added. */
    void note(String sentence);

    /** The same in every run, and different for each piece of each source. Hash it with a word of the step's own. */
    long seed(Piece piece);

    /** The band powers to match; empty during the first pass, in which they are being found. */
    Optional<double[]> targetSpectrum();

    /** Where the step says how far it has come with the piece. */
    Progress.Part progress();

    /** A folder for temporary files. It may not exist yet. */
    Path scratchFolder();

    /** Counts a piece towards the target spectrum. */
    void measured(Piece piece, double[] bandPowers);
}
