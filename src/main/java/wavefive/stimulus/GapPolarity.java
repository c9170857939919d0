package wavefive.stimulus;

/**
 * Changes the sign of speech in its pauses, where it cannot be heard, so that the earphone's electrical artefact
 * cancels within a trial (after Polonenko and Maddox 2021).
 */
public final class GapPolarity {
    private static final double MIN_PAUSE_SECONDS = 0.1;
    private static final double RAMP_SECONDS = 0.005;

    private GapPolarity() {}

    /** Where the sign is to pass through zero. */
    public static int[] changeFrames(float[] x, int rateHz) {
        return Pauses.find(x, rateHz).stream()
                // Frames are rounded down to whole samples, so at some rates ten of them fall a little short.
                .filter(pause -> pause.length() >= 0.95 * MIN_PAUSE_SECONDS * rateHz)
                .mapToInt(pause -> pause.start() + pause.length() / 2)
                .toArray();
    }

    /** The sign starts positive. All channels and versions of a sound take the same changes. */
    public static float[] flip(float[] x, int[] changes, int rateHz) {
        int halfRamp = (int) Math.round(RAMP_SECONDS * rateHz / 2);
        float[] y = x.clone();
        for (int k = 0; k < changes.length; k++) {
            if (k % 2 == 0) {
                int end = k + 1 < changes.length ? changes[k + 1] : y.length;
                for (int i = changes[k]; i < end; i++) {
                    y[i] = -y[i];
                }
            }
            for (int i = -halfRamp; i < halfRamp; i++) {
                y[changes[k] + i] *= (float) Fade.QUARTER_SINE.gain((double) Math.abs(i) / halfRamp);
            }
        }
        return y;
    }
}
