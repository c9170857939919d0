package wavefive.stimulus;

/** The shape of a ramp. Each starts at exactly zero: one that does not, such as Hamming's, clicks. */
public enum Fade {
    RAISED_COSINE,
    QUARTER_SINE;

    /** The gain, from 0 to 1, at a share of the way from 0 to 1. */
    double gain(double share) {
        double sine = Math.sin(Math.PI / 2 * share);
        return this == QUARTER_SINE ? sine : sine * sine;
    }
}
