package wavefive.dsp;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Splits interleaved transforms of one length into {@code radix} times as many shorter ones. Complex numbers lie in
 * groups: four real parts, then their four imaginary parts.
 */
final class FftStage {
    static final int LANES = 4;

    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;
    private static final int GROUP = 2 * LANES;

    private final int radix;
    private final int steps;
    private final int stride;
    private final double[] roots;

    /** @param stride the array elements from one number of a transform to its next */
    FftStage(int radix, int length, int stride) {
        this.radix = radix;
        this.steps = length / radix;
        this.stride = stride;
        this.roots = radix == 4 ? rootsForFours(length) : matrices(radix, length);
    }

    /** Narrower processors would emulate these vectors, very slowly. */
    static boolean fitsProcessor() {
        return DoubleVector.SPECIES_PREFERRED.length() >= LANES;
    }

    /** For each step p, the factors e^(−2πi·pk/length) of its outputs k = 1, 2, 3. */
    static double[] rootsForFours(int length) {
        double[] roots = new double[6 * (length / 4)];
        for (int i = 0; 2 * i < roots.length; i++) {
            int step = i / 3;
            putRoot(roots, 2 * i, step * (i % 3 + 1.0) / length);
        }
        return roots;
    }

    /** For each step, output and input, the factor between the two. */
    private static double[] matrices(int radix, int length) {
        double[] roots = new double[2 * radix * length];
        for (int i = 0; 2 * i < roots.length; i++) {
            int step = i / radix / radix;
            int output = i / radix % radix;
            putRoot(roots, 2 * i, (double) step * output / length + (double) (i % radix * output % radix) / radix);
        }
        return roots;
    }

    static void putRoot(double[] roots, int at, double turns) {
        roots[at] = Math.cos(2 * Math.PI * turns);
        roots[at + 1] = -Math.sin(2 * Math.PI * turns);
    }

    void apply(double[] x, double[] y) {
        for (int step = 0; step < steps; step++) {
            if (radix == 4) {
                four(x, y, step);
            } else {
                any(x, y, step);
            }
        }
    }

    private void four(double[] x, double[] y, int step) {
        int apart = steps * stride;
        for (int q = 0; q < stride; q += GROUP) {
            int from = step * stride + q;
            int to = 4 * step * stride + q;
            var aRe = fromArray(S, x, from);
            var aIm = fromArray(S, x, from + LANES);
            var bRe = fromArray(S, x, from + apart);
            var bIm = fromArray(S, x, from + apart + LANES);
            var cRe = fromArray(S, x, from + 2 * apart);
            var cIm = fromArray(S, x, from + 2 * apart + LANES);
            var dRe = fromArray(S, x, from + 3 * apart);
            var dIm = fromArray(S, x, from + 3 * apart + LANES);
            var sumRe = aRe.add(cRe);
            var sumIm = aIm.add(cIm);
            var gapRe = aRe.sub(cRe);
            var gapIm = aIm.sub(cIm);
            var oddSumRe = bRe.add(dRe);
            var oddSumIm = bIm.add(dIm);
            var oddGapRe = bRe.sub(dRe);
            var oddGapIm = bIm.sub(dIm);
            sumRe.add(oddSumRe).intoArray(y, to);
            sumIm.add(oddSumIm).intoArray(y, to + LANES);
            // Written out three times, since vectors that pass to a method that is not inlined become objects.
            var re = gapRe.add(oddGapIm);
            var im = gapIm.sub(oddGapRe);
            var cos = broadcast(S, roots[6 * step]);
            var sin = broadcast(S, roots[6 * step + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(y, to + stride);
            re.mul(sin).add(im.mul(cos)).intoArray(y, to + stride + LANES);
            re = sumRe.sub(oddSumRe);
            im = sumIm.sub(oddSumIm);
            cos = broadcast(S, roots[6 * step + 2]);
            sin = broadcast(S, roots[6 * step + 3]);
            re.mul(cos).sub(im.mul(sin)).intoArray(y, to + 2 * stride);
            re.mul(sin).add(im.mul(cos)).intoArray(y, to + 2 * stride + LANES);
            re = gapRe.sub(oddGapIm);
            im = gapIm.add(oddGapRe);
            cos = broadcast(S, roots[6 * step + 4]);
            sin = broadcast(S, roots[6 * step + 5]);
            re.mul(cos).sub(im.mul(sin)).intoArray(y, to + 3 * stride);
            re.mul(sin).add(im.mul(cos)).intoArray(y, to + 3 * stride + LANES);
        }
    }

    private void any(double[] x, double[] y, int step) {
        for (int output = radix * step; output < radix * (step + 1); output++) {
            Arrays.fill(y, output * stride, (output + 1) * stride, 0);
            for (int input = 0; input < radix; input++) {
                int root = 2 * (radix * output + input);
                addTurned(x, (step + input * steps) * stride, root, y, output * stride);
            }
        }
    }

    private void addTurned(double[] x, int from, int root, double[] y, int to) {
        var cos = broadcast(S, roots[root]);
        var sin = broadcast(S, roots[root + 1]);
        for (int q = 0; q < stride; q += GROUP) {
            var re = fromArray(S, x, from + q);
            var im = fromArray(S, x, from + q + LANES);
            fromArray(S, y, to + q).add(re.mul(cos).sub(im.mul(sin))).intoArray(y, to + q);
            fromArray(S, y, to + q + LANES).add(re.mul(sin).add(im.mul(cos))).intoArray(y, to + q + LANES);
        }
    }
}
