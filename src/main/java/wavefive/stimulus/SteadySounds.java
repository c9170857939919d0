package wavefive.stimulus;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import wavefive.dsp.Fft;
import wavefive.sound.Levels;

/** Tones and noise at the reference level. Fades come afterwards, so that the level is that of the steady part. */
public final class SteadySounds {
    private SteadySounds() {}

    public static float[] tone(double frequencyHz, int frames, int rateHz) {
        float[] x = new float[frames];
        for (int i = 0; i < frames; i++) {
            x[i] = (float) (Levels.REFERENCE_PEAK * StrictMath.sin(2 * Math.PI * frequencyHz * i / rateHz));
        }
        return x;
    }

    /**
     * Gaussian noise with nothing outside its band.
     *
     * @param exponent the power falls as the frequency to this power: 0 for white noise, 1 for pink
     */
    public static float[] noise(double lowHz, double highHz, double exponent, int frames, int rateHz, long seed) {
        return noise(hz -> hz >= lowHz && hz <= highHz ? StrictMath.pow(hz, -exponent / 2) : 0, frames, rateHz, seed);
    }

    /** @param amplitude by frequency in hertz */
    public static float[] noise(DoubleUnaryOperator amplitude, int frames, int rateHz, long seed) {
        // At least a second, so that even a brief and narrow noise has many components.
        var fft = new Fft(Fft.fastSize(Math.max(frames, rateHz)));
        var random = new Random(seed);
        double[] spectrum = new double[2 * fft.bins()];
        for (int bin = 1; bin < fft.bins() - 1; bin++) {
            double hz = (double) bin * rateHz / fft.size();
            double gain = amplitude.applyAsDouble(hz);
            if (gain > 0) {
                spectrum[2 * bin] = gain * random.nextGaussian();
                spectrum[2 * bin + 1] = gain * random.nextGaussian();
            }
        }
        double[] whole = fft.inverse(spectrum);
        float[] x = new float[frames];
        for (int i = 0; i < frames; i++) {
            x[i] = (float) (whole[i] * fft.size());
        }
        return ReferenceRms.toReferenceInPlace(x);
    }
}
