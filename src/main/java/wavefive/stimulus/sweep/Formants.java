package wavefive.stimulus.sweep;

import java.util.List;
import wavefive.dsp.Signals;

/** A voiced syllable: pulses of one pitch through resonators in a row, after Klatt (1980). */
public final class Formants {
    private static final double[] BANDWIDTHS_HZ = {80, 90, 130, 200, 250, 300};
    private static final double TOP_HZ = 5000;

    private Formants() {}

    /** Each formant glides from its start to its steady value, and stays there. */
    public static float[] voice(
            double fundamentalHz,
            List<Double> startHz,
            List<Double> steadyHz,
            int glideFrames,
            int frames,
            int rateHz) {
        double[] x = new double[frames];
        // The glottis and the lips together leave each harmonic 6 dB an octave weaker.
        for (int h = 1; h * fundamentalHz < Math.min(TOP_HZ, rateHz / 2.0); h++) {
            for (int i = 0; i < frames; i++) {
                x[i] += StrictMath.sin(2 * Math.PI * h * fundamentalHz * i / rateHz) / h;
            }
        }
        for (int k = 0; k < steadyHz.size(); k++) {
            double radius = StrictMath.exp(-Math.PI * BANDWIDTHS_HZ[k] / rateHz);
            double last = 0;
            double before = 0;
            for (int i = 0; i < frames; i++) {
                double share = i >= glideFrames ? 1 : (double) i / glideFrames;
                double hertz = startHz.get(k) + share * (steadyHz.get(k) - startHz.get(k));
                double b = 2 * radius * StrictMath.cos(2 * Math.PI * hertz / rateHz);
                double c = -radius * radius;
                x[i] = (1 - b - c) * x[i] + b * last + c * before;
                before = last;
                last = x[i];
            }
        }
        return Signals.toFloats(x);
    }
}
