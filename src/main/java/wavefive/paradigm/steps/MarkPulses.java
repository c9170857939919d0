package wavefive.paradigm.steps;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.Facet;
import wavefive.stimulus.voice.PitchRange;

@Kind("markPulses")
@Help("Finds the glottal pulses of speech, to serve as a regressor. The sound is not changed.")
public record MarkPulses(
        @Help(Voices.RANGE_HELP)
        @Size(min = 2, max = 2)
        @Range(min = PitchRange.MIN_HZ, max = PitchRange.MAX_HZ)
        @Nullable
        List<Double> pitchRangeHz)
        implements StimulusStep {
    public MarkPulses {
        Voices.range(pitchRangeHz);
    }

    @Override
    public boolean makesPulses() {
        return true;
    }

    @Override
    public double relativeCost() {
        return Voices.EFFORT;
    }

    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        double[] seconds =
                Voices.find(piece, pitchRangeHz, context, context.progress()).pulseSeconds();
        return List.of(new Piece(piece.sound(), piece.index(), List.of(Part.ofPulses(Facet.WHOLE, seconds, false))));
    }
}
