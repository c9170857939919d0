package wavefive.paradigm.steps;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.voice.PitchLowering;
import wavefive.stimulus.voice.PitchRange;
import wavefive.stimulus.voice.Voicing;

@Kind("lowerPitch")
@Help("Lowers a talker's fundamental, which enlarges wave V. Duration and formants are kept.")
public record LowerPitch(
        @Help("The median pitch afterwards.")
        @Default("100")
        @Range(min = PitchLowering.MIN_HZ, max = PitchLowering.MAX_HZ)
        double toHz,

        @Help(Voices.RANGE_HELP)
        @Size(min = 2, max = 2)
        @Range(min = PitchRange.MIN_HZ, max = PitchRange.MAX_HZ)
        @Nullable
        List<Double> pitchRangeHz)
        implements StimulusStep {
    public LowerPitch {
        Voices.range(pitchRangeHz);
    }

    @Override
    public double relativeCost() {
        return Voices.EFFORT;
    }

    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        Voicing voicing = Voices.find(piece, pitchRangeHz, context, context.progress());
        if (voicing.medianHz() <= toHz) {
            context.note(
                    "has speech that is no higher than " + Text.number(toHz) + " Hz already, and keeps its pitch.");
        }
        return piece.replacedBy(PitchLowering.to(toHz, piece.samples(), voicing));
    }
}
