package wavefive.stimulus;

/** The shape of a ramp. Each starts at exactly zero: one that does not, such as Hamming's, clicks. */
public enum Fade {
    RAISED_COSINE,
    QUARTER_SINE;

    /** Fades in and out, in place. */
    public void bothEnds(float[] x, double seconds, int rateHz) {
        ramp(x, 0, 1, seconds * rateHz);
        out(x, seconds, rateHz);
    }

    public void out(float[] x, double seconds, int rateHz) {
        ramp(x, x.length - 1, -1, seconds * rateHz);
    }

    private void ramp(float[] x, int end, int inwards, double frames) {
        int length = (int) Math.min(x.length / 2, Math.round(frames));
        for (int i = 0; i < length; i++) {
            x[end + inwards * i] *= (float) gain((double) i / length);
        }
    }

    /** The gain, from 0 to 1, at a share of the way from 0 to 1. */
    double gain(double share) {
        double sine = StrictMath.sin(Math.PI / 2 * share);
        return this == QUARTER_SINE ? sine : sine * sine;
    }
}
