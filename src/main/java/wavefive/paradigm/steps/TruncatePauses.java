package wavefive.paradigm.steps;

import java.util.List;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.stimulus.Pauses;

@Kind("truncatePauses")
@Help("Shortens long pauses in speech.")
public record TruncatePauses(
        @Help("Longer pauses are cut to this length.") @Default("0.5") @Range(min = 0.05, max = 60)
        double maxSeconds) implements StimulusStep {
    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        return piece.replacedBy(Pauses.truncate(piece.samples(), piece.rateHz(), maxSeconds));
    }
}
