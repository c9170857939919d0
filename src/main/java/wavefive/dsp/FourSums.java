package wavefive.dsp;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Four weighted sums at once with the Vector API, so that no addition has to wait for the one before it. */
final class FourSums {
    /** The length of a row of weights must be a multiple of this. */
    static final int MAX_WIDTH = 8;

    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED.length() > MAX_WIDTH
            ? FloatVector.SPECIES_256
            : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = S.length();

    final float[][] weights = new float[4][];
    /** Where in the signal each row of weights begins. */
    final int[] firsts = new int[4];

    private final float[] lanes = new float[4 * WIDTH];

    void weigh(float[] x) {
        float[] weightsA = weights[0];
        float[] weightsB = weights[1];
        float[] weightsC = weights[2];
        float[] weightsD = weights[3];
        int firstA = firsts[0];
        int firstB = firsts[1];
        int firstC = firsts[2];
        int firstD = firsts[3];
        var a = FloatVector.zero(S);
        var b = a;
        var c = a;
        var d = a;
        for (int i = 0; i < weightsA.length; i += WIDTH) {
            a = fromArray(S, weightsA, i).fma(fromArray(S, x, firstA + i), a);
            b = fromArray(S, weightsB, i).fma(fromArray(S, x, firstB + i), b);
            c = fromArray(S, weightsC, i).fma(fromArray(S, x, firstC + i), c);
            d = fromArray(S, weightsD, i).fma(fromArray(S, x, firstD + i), d);
        }
        a.intoArray(lanes, 0);
        b.intoArray(lanes, WIDTH);
        c.intoArray(lanes, 2 * WIDTH);
        d.intoArray(lanes, 3 * WIDTH);
    }

    /** The API's own sum of lanes changes its order once it is compiled, so that no two runs would be the same. */
    float sum(int which) {
        float sum = lanes[which * WIDTH];
        for (int lane = 1; lane < WIDTH; lane++) {
            sum += lanes[which * WIDTH + lane];
        }
        return sum;
    }
}
