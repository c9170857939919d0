package wavefive.paradigm.steps;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.peaky.Bands;
import wavefive.stimulus.peaky.Bandwidth;
import wavefive.stimulus.peaky.PeakySpeech;
import wavefive.stimulus.peaky.Shifts;
import wavefive.stimulus.voice.PitchRange;
import wavefive.stimulus.voice.Voicing;

@Kind("peaky")
@Help("Rebuilds voiced speech with a sharp peak at each glottal pulse. The peaks' times serve as the regressor.")
public record Peaky(
        @Help("broadband: one response. fourBand: split at 1, 2 and 4 kHz. audiological: octaves at 500 to 8000 Hz.")
        @Default("\"broadband\"")
        Bands bands,

        @Help("true: each ear has its own pulses and its own responses.") @Default("false")
        boolean dichotic,

        @Help("How the pitch differs between bands and ears: by fixed amounts, or wandering anew in each trial.")
        @Default("\"random\"")
        Shifts shifts,

        @Help(Voices.RANGE_HELP)
        @Size(min = 2, max = 2)
        @Range(min = PitchRange.MIN_HZ, max = PitchRange.MAX_HZ)
        @Nullable
        List<Double> pitchRangeHz,

        @Help("true: each peak becomes a chirp, which is reported to enlarge wave V.") @Default("false")
        boolean chirp)
        implements StimulusStep {
    public Peaky {
        Voices.range(pitchRangeHz);
    }

    @Override
    public boolean makesPulses() {
        return true;
    }

    @Override
    public double relativeCost() {
        return 2 * Voices.EFFORT;
    }

    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        var settings =
                new PeakySpeech.Settings(bands, dichotic, shifts, Hashes.seed("peaky", context.seed(piece)), chirp);
        float[] x = piece.samples();
        Voicing voicing =
                Voices.find(piece, pitchRangeHz, context, context.progress().stage(0, 0.5));
        Bandwidth.doubt(x, voicing, bands).ifPresent(context::note);
        var speech = PeakySpeech.of(x, voicing, settings, context.progress().stage(0.5, 1));
        List<Part> parts = speech.trains().stream()
                .map(train -> Part.ofPulses(train.facet(), train.seconds(), false))
                .toList();
        return List.of(new Piece(speech.sound(), piece.index(), parts).levelled());
    }
}
