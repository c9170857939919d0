package wavefive.stimulus.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Fft;
import wavefive.dsp.Shaping;
import wavefive.dsp.Signals;

/** Sounds whose low frequencies leave first, by the time that they take along the cochlea (Elberling and Don 2010). */
public final class Chirps {
    /** The region that leads a click's response. With time zero there, a chirp's waves come when a click's do. */
    public static final double ZERO_HZ = 4000;

    private static final double LOWEST_HZ = 200;
    private static final double HIGHEST_HZ = 10_000;
    private static final double EDGE_OCTAVES = 0.25;

    /** A chirp lies within so long to each side of its time zero. */
    public static final double REACH_SECONDS = 0.02;

    /** The CE model, as others quote it: the delay is K times the frequency to the power of −D. */
    private static final double K = 0.0920;

    private static final double D = 0.4356;

    /** Of the peak. Less than this is cut from both ends. */
    private static final double FAINT = 0.001;

    private Chirps() {}

    public static double delaySeconds(double hertz) {
        return K * StrictMath.pow(hertz, -D);
    }

    /** The phase at which each frequency leaves its own delay before {@code endSeconds}. */
    public static double radians(double hertz, double endSeconds) {
        return -2 * Math.PI * (hertz * endSeconds - K * StrictMath.pow(hertz, 1 - D) / (1 - D));
    }

    /** @param centreHz of an octave band, which then leaves at time zero; null for 200 to 10,000 Hz */
    public static Burst of(@Nullable Double centreHz, int rateHz) {
        double lowHz = centreHz == null ? LOWEST_HZ : centreHz / Math.sqrt(2);
        double highHz = centreHz == null ? HIGHEST_HZ : centreHz * Math.sqrt(2);
        int zero = (int) Math.round(REACH_SECONDS * rateHz);
        double endSeconds = (double) zero / rateHz + delaySeconds(centreHz == null ? ZERO_HZ : centreHz);
        var fft = new Fft(Fft.fastSize(8 * zero));
        float[] x = Signals.toFloats(Arrays.copyOf(
                fft.inverse(Shaping.response(
                        fft,
                        rateHz,
                        hertz -> -edge(hertz / lowHz) * (1 - edge(hertz / highHz)),
                        hertz -> radians(hertz, endSeconds))),
                2 * zero));
        double faint = FAINT * Signals.peak(x);
        int[] audible =
                IntStream.range(0, x.length).filter(i -> Math.abs(x[i]) > faint).toArray();
        return new Burst(
                Arrays.copyOfRange(x, audible[0], audible[audible.length - 1] + 1), zero - audible[0], Double.NaN);
    }

    /** The highest frequency that a chirp holds. */
    public static double topHz(@Nullable Double centreHz) {
        return (centreHz == null ? HIGHEST_HZ : centreHz * Math.sqrt(2)) * Math.pow(2, EDGE_OCTAVES);
    }

    /** Turns each sharp peak of a sound into a chirp that has its time zero there. The spectrum stays. */
    public static float[] disperse(float[] x, int rateHz) {
        // The model's delay grows without bound towards 0 Hz, where a voice has nothing.
        return Shaping.apply(x, rateHz, rateHz / 10, hertz -> 1, hertz -> radians(hertz, delaySeconds(ZERO_HZ)));
    }

    /** From 0 below an edge to 1 above it. Neighbouring bands add up to 1. */
    private static double edge(double ratio) {
        double octaves = Math.max(-EDGE_OCTAVES, Math.min(EDGE_OCTAVES, StrictMath.log(ratio) / Math.log(2)));
        return 0.5 + 0.5 * StrictMath.sin(Math.PI / 2 * octaves / EDGE_OCTAVES);
    }
}
