package wavefive.regressor;

import wavefive.dsp.Resampler;

/** The positive and the negative half of the pressure wave, in pascals (Maddox and Lee 2018). */
final class HalfWave implements RegressorRecipe {
    @Override
    public float[][] rows(RegressorSound regressorSound) {
        // Rectifying comes first, so that sound above 5 kHz still contributes its envelope.
        // The short filter is flat to 3.6 kHz, as is that of the EEG, and the ABR ends at 1.5 kHz.
        var resampler = new Resampler(regressorSound.rateHz(), Regressor.RATE_HZ, Resampler.QUICK);
        return new float[][] {
            resampler.apply(rectified(regressorSound.pascals(), 1)),
            resampler.apply(rectified(regressorSound.pascals(), -1))
        };
    }

    @Override
    public int version() {
        return 2;
    }

    private static float[] rectified(float[] x, int polarity) {
        float[] y = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            y[i] = Math.max(0, polarity * x[i]);
        }
        return y;
    }
}
