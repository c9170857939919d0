package wavefive.sound;

import java.util.Arrays;
import java.util.List;

/**
 * The three magnitudes of one channel that hearing safety rests on, in the units of its samples. A sample that is no
 * number makes them all none.
 *
 * @param windowRms the largest RMS of any {@link #WINDOW_MILLIS}, with silence around the sound
 */
public record Loudness(double rms, double windowRms, double peak) {
    public static final int WINDOW_MILLIS = 100;

    /** One for each channel. */
    public static List<Loudness> of(Sound sound) {
        int window = Math.max(1, sound.rateHz() * WINDOW_MILLIS / 1000);
        return Arrays.stream(sound.channels()).map(x -> of(x, window)).toList();
    }

    private static Loudness of(float[] x, int window) {
        double energy = 0;
        double expired = 0;
        double loudest = 0;
        double peak = 0;
        for (int i = 0; i < x.length; i++) {
            energy += (double) x[i] * x[i];
            if (i >= window) {
                expired += (double) x[i - window] * x[i - window];
            }
            loudest = Math.max(loudest, energy - expired);
            peak = Math.max(peak, Math.abs(x[i]));
        }
        return new Loudness(Math.sqrt(energy / Math.max(1, x.length)), Math.sqrt(loudest / window), peak);
    }
}
