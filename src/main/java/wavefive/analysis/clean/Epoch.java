package wavefive.analysis.clean;

import java.util.BitSet;
import java.util.Optional;
import wavefive.analysis.result.Waveform;

/**
 * One trial's cleaned EEG at 10 kHz on the player's clock. The sound reaches the ear at sample {@link #LEAD}. Real EEG
 * surrounds it, so that no lag of a response wraps around or meets an edge; the outer ends fade to zero. Nobody writes
 * to the samples or the set.
 *
 * @param zeroed the samples that were set to zero
 * @param gain by which the others were multiplied to make up for them
 */
public record Epoch(double[] microvolts, BitSet zeroed, double gain) {
    public static final int LEAD = 3 * Waveform.RATE_HZ / 10;
    public static final int TAIL = 7 * Waveform.RATE_HZ / 10;
    public static final int EXCURSION_MICROVOLTS = 100;

    private static final int ZEROED_EACH_SIDE = Waveform.RATE_HZ / 2;

    public Epoch(double[] microvolts) {
        this(microvolts, new BitSet(), 1);
    }

    /** The length of the epoch of a sound. */
    public static int samplesFor(double soundSeconds) {
        return LEAD + (int) Math.round(soundSeconds * Waveform.RATE_HZ) + TAIL;
    }

    public int soundSamples() {
        return microvolts.length - LEAD - TAIL;
    }

    /** Whether any sample of a range was zeroed. */
    public boolean isZeroed(int from, int to) {
        return !zeroed.get(from, to).isEmpty();
    }

    /**
     * With a second zeroed around each sample beyond ±100 µV, and the rest raised so that a response keeps its height
     * (Maddox and Lee 2018). Empty if nothing of the sound is left.
     */
    public Optional<Epoch> withoutExcursions() {
        var gone = new BitSet();
        int reached = 0;
        for (int i = 0; i < microvolts.length; i++) {
            if (Math.abs(microvolts[i]) > EXCURSION_MICROVOLTS) {
                int from = Math.max(reached, i - ZEROED_EACH_SIDE);
                reached = Math.min(microvolts.length, i + ZEROED_EACH_SIDE);
                gone.set(from, reached);
            }
        }
        int kept = soundSamples() - gone.get(LEAD, LEAD + soundSamples()).cardinality();
        if (kept == 0) {
            return Optional.empty();
        }
        double correction = (double) soundSamples() / kept;
        double[] rest = new double[microvolts.length];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = gone.get(i) ? 0 : correction * microvolts[i];
        }
        return Optional.of(new Epoch(rest, gone, correction));
    }
}
