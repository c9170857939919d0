package wavefive.regressor;

/** A unit impulse at the sample nearest to each click or glottal pulse. */
final class PulseTrain implements RegressorRecipe {
    @Override
    public float[][] rows(RegressorSound regressorSound) {
        return rows(regressorSound.pulseSeconds(), regressorSound.regressorSamples());
    }

    static float[][] rows(double[] pulseSeconds, int samples) {
        float[] row = new float[samples];
        for (double seconds : pulseSeconds) {
            long sample = Math.round(seconds * Regressor.RATE_HZ);
            // A pulse in the sound's last 0.1 ms may have no sample.
            if (sample < row.length) {
                row[(int) sample]++;
            }
        }
        return new float[][] {row};
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public boolean needsPulses() {
        return true;
    }
}
