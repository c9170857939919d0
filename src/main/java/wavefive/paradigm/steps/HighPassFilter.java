package wavefive.paradigm.steps;

import java.util.List;
import wavefive.io.InputException;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.HighPass;

@Kind("highPass")
@Help("Weakens low frequencies with one pass of a Butterworth filter.")
public record HighPassFilter(
        @Help("The frequency that loses 3 dB.") @Default("1000") @Range(min = 10, max = 10_000)
        double cutoffHz,

        @Help("The slope, in steps of 6 dB per octave.") @Default("1") @Range(min = 1, max = 8)
        int order)
        implements StimulusStep {
    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        if (cutoffHz >= piece.rateHz() / 2.0) {
            throw new InputException("\"cutoffHz\" must be below half the rig's rate of " + piece.rateHz() + " Hz.");
        }
        return List.of(piece.mapped(
                        x -> HighPass.applyInPlace(piece.isPlain() ? x : x.clone(), piece.rateHz(), cutoffHz, order))
                .levelled());
    }
}
