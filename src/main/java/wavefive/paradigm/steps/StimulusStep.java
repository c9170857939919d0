package wavefive.paradigm.steps;

import java.util.List;
import wavefive.io.json.Help;
import wavefive.paradigm.piece.Piece;

/**
 * One stage in the making of trials. A new one is a record with a {@link Kind} and a name in the list below; reading,
 * the schema and the cache follow from its components.
 */
@Help("One stage of processing. Write its name alone for the published settings, or { \"name\": { settings } }.")
public sealed interface StimulusStep
        permits TruncatePauses,
                LowerPitch,
                MarkPulses,
                Peaky,
                HighPassFilter,
                FlattenEnvelope,
                MatchSpectrum,
                Cut,
                PolarityInGaps {
    /**
     * What becomes of the piece. The result may depend on nothing but the step's components and these arguments.
     * A list of several pieces should make each only when it is asked for, and must allow that from any thread.
     * Each is asked for once. The piece given is used up.
     */
    List<Piece> apply(Piece piece, StepContext context);

    /** Roughly its time for a second of sound, where reading a file takes 1. It serves to tell the time left. */
    default double relativeCost() {
        return 1;
    }

    /** Whether its pieces come with pulse times. */
    default boolean makesPulses() {
        return false;
    }
}
