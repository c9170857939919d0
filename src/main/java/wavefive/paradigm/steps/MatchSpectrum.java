package wavefive.paradigm.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.SpectralMatch;

@Kind("matchSpectrum")
@Help("Gives the sound the mean spectrum of all stimuli that have this step, in third-octave bands.")
public record MatchSpectrum(
        @Help("No band is raised by more, so that empty bands do not fill with noise.")
        @Default("30")
        @Range(min = 0, max = 80)
        double maxGainDb)
        implements StimulusStep {
    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        Optional<double[]> target = context.targetSpectrum();
        double measuring = target.isEmpty() ? 1 : 0.5;
        double[] own = SpectralMatch.bandPowers(
                piece.samples(), piece.rateHz(), context.progress().stage(0, measuring));
        if (target.isEmpty()) {
            context.measured(piece, own);
            return List.of(piece);
        }
        var matched = SpectralMatch.applyInPlace(
                piece.samples(),
                piece.rateHz(),
                own,
                target.get(),
                maxGainDb,
                context.progress().stage(measuring, 1));
        if (!matched.capped().isEmpty()) {
            context.note("has almost no sound at " + ranges(matched.capped())
                    + " Hz, so spectral matching was capped there at +" + Text.number(maxGainDb) + " dB.");
        }
        return piece.replacedBy(matched.samples());
    }

    /** "0-100, 12800-24000": neighbouring bands are joined. */
    private static String ranges(List<SpectralMatch.Band> bands) {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < bands.size(); i++) {
            if (i + 1 == bands.size() || bands.get(i + 1).lowHz() > bands.get(i).highHz()) {
                ranges.add(Text.format(
                        "%.0f-%.0f", bands.get(first).lowHz(), bands.get(i).highHz()));
                first = i + 1;
            }
        }
        return String.join(", ", ranges);
    }
}
