package wavefive.paradigm.steps;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.Pauses;

@Kind("truncatePauses")
@Help("Shortens long pauses in speech.")
public record TruncatePauses(
        @Help("Longer pauses are cut to this length.") @Default("0.5") @Range(min = 0.05, max = 60)
        double maxSeconds) implements StimulusStep {
    /** A shorter sound is simply copied: 6 minutes at 48 kHz. */
    private static final int MIN_SPILLED_FRAMES = 1 << 24;

    @Override
    public double relativeCost() {
        return 0.2;
    }

    @Override
    public List<Piece> apply(Piece piece, StepContext context) {
        float[] x = piece.samples();
        int length = Pauses.truncateInPlace(x, piece.rateHz(), maxSeconds);
        if (length == x.length) {
            return piece.replacedBy(x);
        }
        return x.length < MIN_SPILLED_FRAMES
                ? piece.replacedBy(Arrays.copyOf(x, length))
                : later(SamplesOnDisk.of(x, length, context.scratchFolder()), piece.rateHz(), piece.index());
    }

    /** Holds nothing of the old piece, which is therefore gone when the new one is asked for. */
    private static List<Piece> later(SamplesOnDisk samplesOnDisk, int rateHz, int pieceIndex) {
        return new AbstractList<>() {
            @Override
            public int size() {
                return 1;
            }

            @Override
            public Piece get(int index) {
                return Piece.levelled(rateHz, samplesOnDisk.take(), pieceIndex);
            }
        };
    }
}
