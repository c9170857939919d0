package wavefive.paradigm.steps;

import java.util.List;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.GapPolarity;

@Kind("polarityInGaps")
@Help("Changes the sign of speech in each pause, so that the earphone's artefact cancels within a trial. Put it last.")
public record PolarityInGaps() implements StimulusStep {
    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        int[] changes = GapPolarity.changeFrames(piece.sound().monoSamples(), piece.rateHz());
        if (changes.length == 0) {
            context.note("has a stretch without any pause, in which polarityInGaps changed nothing.");
        }
        return List.of(piece.mapped(x -> GapPolarity.flip(x, changes, piece.rateHz())));
    }
}
