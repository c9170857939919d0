package wavefive.analysis.clean;

import wavefive.analysis.result.Waveform;

/**
 * One trial's cleaned EEG at 10 kHz on the player's clock. The sound reaches the ear at sample {@link #LEAD}. Real EEG
 * surrounds it, so that no lag of a response wraps around or meets an edge; the outer ends fade to zero.
 */
public record Epoch(double[] microvolts) {
    public static final int LEAD = 3 * Waveform.RATE_HZ / 10;
    public static final int TAIL = 7 * Waveform.RATE_HZ / 10;

    /** The length of the epoch of a sound. */
    public static int samplesFor(double soundSeconds) {
        return LEAD + (int) Math.round(soundSeconds * Waveform.RATE_HZ) + TAIL;
    }

    public int soundSamples() {
        return microvolts.length - LEAD - TAIL;
    }
}
