package wavefive.analysis.clean;

import java.util.stream.IntStream;

/**
 * What one stream drives the listener with. Cleaning needs it to tell the response from interference and spikes.
 *
 * @param row a regressor at 10 kHz, from the sound's start. Nobody writes to it.
 * @param pulses whether it is a train of impulses
 */
public record Stimulation(float[] row, boolean pulses) {
    /** The samples of the epoch at which pulses reach the ear; none for a waveform. */
    public int[] pulseSamples() {
        return IntStream.range(0, pulses ? row.length : 0)
                .filter(i -> row[i] != 0)
                .map(i -> Epoch.LEAD + i)
                .toArray();
    }
}
