package wavefive.regressor;

import wavefive.dsp.Fft;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;

/** The magnitude of the analytic signal (the Hilbert envelope), in pascals. */
final class Envelope implements RegressorRecipe {
    @Override
    public float[][] rows(RegressorSound regressorSound) {
        float[] x = regressorSound.pascals();
        // A second of silence keeps the sound's end from wrapping round into its start.
        var fft = new Fft(Fft.fastSize(x.length + regressorSound.rateHz()));
        double[] spectrum = fft.forward(Signals.toDoubles(x));
        for (int bin = 0; bin < fft.bins(); bin++) {
            double real = spectrum[2 * bin];
            spectrum[2 * bin] = spectrum[2 * bin + 1];
            spectrum[2 * bin + 1] = -real;
        }
        double[] quadrature = fft.inverse(spectrum);
        float[] envelope = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            envelope[i] = (float) Math.sqrt(x[i] * x[i] + quadrature[i] * quadrature[i]);
        }
        return new float[][] {new Resampler(regressorSound.rateHz(), Regressor.RATE_HZ, Resampler.SHARP).apply(envelope)
        };
    }

    @Override
    public int version() {
        return 1;
    }
}
