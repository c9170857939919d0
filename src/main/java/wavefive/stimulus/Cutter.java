package wavefive.stimulus;

import java.util.Arrays;
import java.util.Objects;

/**
 * Cuts a sound into equal pieces and drops the remainder.
 *
 * @param overlapSeconds how much of the end of a piece is heard again at the start of the next
 * @param fadeSeconds at each end, within the piece
 */
public record Cutter(double seconds, double overlapSeconds, double fadeSeconds, Fade fade) {
    public Cutter {
        if (!(overlapSeconds >= 0 && overlapSeconds < seconds && fadeSeconds >= 0 && 2 * fadeSeconds <= seconds)) {
            throw new IllegalArgumentException("Pieces of " + seconds + " s cannot overlap by " + overlapSeconds
                    + " s and fade for " + fadeSeconds + " s at each end");
        }
    }

    /** How many pieces a sound of this length yields. */
    public int count(long frames, int rateHz) {
        return frames < length(rateHz) ? 0 : Math.toIntExact((frames - length(rateHz)) / hop(rateHz) + 1);
    }

    /** Where a piece begins in the whole. */
    public double startSeconds(int index, int rateHz) {
        return (double) (index * hop(rateHz)) / rateHz;
    }

    /** @param index from 0 */
    public float[] piece(float[] x, int rateHz, int index) {
        int start = (int) (Objects.checkIndex(index, count(x.length, rateHz)) * hop(rateHz));
        float[] piece = Arrays.copyOfRange(x, start, start + (int) length(rateHz));
        fade.bothEnds(piece, fadeSeconds, rateHz);
        return piece;
    }

    private long length(int rateHz) {
        return Math.max(1, Math.round(seconds * rateHz));
    }

    private long hop(int rateHz) {
        return Math.max(1, Math.round((seconds - overlapSeconds) * rateHz));
    }
}
