package wavefive.stimulus;

/** The shape of a ramp. Each starts at exactly zero: one that does not, such as Hamming's, clicks. */
public enum Fade {
    RAISED_COSINE,
    QUARTER_SINE;

    /** Fades in and out, in place. */
    public void bothEnds(float[] x, double seconds, int rateHz) {
        int ramp = (int) Math.min(x.length / 2, Math.round(seconds * rateHz));
        for (int i = 0; i < ramp; i++) {
            float gain = (float) gain((double) i / ramp);
            x[i] *= gain;
            x[x.length - 1 - i] *= gain;
        }
    }

    /** The gain, from 0 to 1, at a share of the way from 0 to 1. */
    double gain(double share) {
        double sine = StrictMath.sin(Math.PI / 2 * share);
        return this == QUARTER_SINE ? sine : sine * sine;
    }
}
