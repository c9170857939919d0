package wavefive.paradigm.steps;

import java.util.List;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.SlowEnvelope;

@Kind("flattenEnvelope")
@Help("Evens out slow changes of loudness in music, and trims quiet ends. Put it before cut.")
public record FlattenEnvelope(
        @Help("Changes slower than this are evened out.") @Default("0.1") @Range(min = 0.01, max = 20)
        double cutoffHz) implements StimulusStep {
    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        return piece.replacedBy(SlowEnvelope.flatten(piece.samples(), piece.rateHz(), cutoffHz));
    }
}
