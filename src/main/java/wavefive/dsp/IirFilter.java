package wavefive.dsp;

import java.util.ArrayList;
import java.util.List;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** A recursive filter as second-order sections. The designs equal SciPy's {@code butter} and {@code iirnotch}. */
public final class IirFilter {
    /** Far below any signal. Added to the input, it keeps states from turning subnormal, and slow, in silence. */
    private static final double FLOOR = 1e-200;

    private record Section(double b0, double b1, double b2, double a1, double a2) {}

    private final List<Section> sections;

    private IirFilter(List<Section> sections) {
        this.sections = List.copyOf(sections);
    }

    public static IirFilter lowPass(int order, double cutoffHz, double rateHz) {
        var design = new Butterworth();
        design.lowPass(order, rateHz, belowNyquist(cutoffHz, rateHz));
        return of(design);
    }

    public static IirFilter highPass(int order, double cutoffHz, double rateHz) {
        var design = new Butterworth();
        design.highPass(order, rateHz, belowNyquist(cutoffHz, rateHz));
        return of(design);
    }

    /** Second order, and {@code widthHz} wide at −3 dB. */
    public static IirFilter notch(double centreHz, double widthHz, double rateHz) {
        double gain = 1 / (1 + Math.tan(Math.PI * widthHz / rateHz));
        double middle = -2 * gain * Math.cos(2 * Math.PI * belowNyquist(centreHz, rateHz) / rateHz);
        return new IirFilter(List.of(new Section(gain, middle, gain, middle, 2 * gain - 1)));
    }

    /** This filter followed by another. */
    public IirFilter then(IirFilter next) {
        List<Section> both = new ArrayList<>(sections);
        both.addAll(next.sections);
        return new IirFilter(both);
    }

    /** A causal pass that starts from rest. */
    public double[] apply(double[] x) {
        double[] y = x.clone();
        start().filterInPlace(y, y.length);
        return y;
    }

    /** Forwards, then backwards, each from rest: pad the signal first if its ends matter. */
    public double[] applyZeroPhase(double[] x) {
        double[] y = apply(x);
        reverse(y);
        start().filterInPlace(y, y.length);
        reverse(y);
        return y;
    }

    /** A pass over a signal that arrives in blocks. */
    public Run start() {
        return new Run();
    }

    /** The state of one causal pass. */
    public final class Run {
        private final double[] states = new double[2 * sections.size()];

        private Run() {}

        /** Works in double precision, a little at a time, so that a long sound needs no long copy. */
        public void filterInPlace(float[] x) {
            double[] block = new double[Math.min(x.length, 4096)];
            int count;
            for (int start = 0; start < x.length; start += count) {
                count = Math.min(block.length, x.length - start);
                for (int i = 0; i < count; i++) {
                    block[i] = x[start + i];
                }
                filterInPlace(block, count);
                for (int i = 0; i < count; i++) {
                    x[start + i] = (float) block[i];
                }
            }
        }

        public void filterInPlace(double[] block, int count) {
            int k = 0;
            for (; k + 1 < sections.size(); k += 2) {
                passTwo(k, block, count);
            }
            if (k < sections.size()) {
                passOne(k, block, count);
            }
        }

        private void passOne(int k, double[] block, int count) {
            Section s = sections.get(k);
            double first = states[2 * k];
            double second = states[2 * k + 1];
            for (int i = 0; i < count; i++) {
                double x = block[i] + FLOOR;
                double y = s.b0 * x + first;
                first = s.b1 * x + second - s.a1 * y;
                second = s.b2 * x - s.a2 * y;
                block[i] = y;
            }
            states[2 * k] = first;
            states[2 * k + 1] = second;
        }

        /** A section mostly waits for its own last output, so the next one runs in the same time. */
        private void passTwo(int k, double[] block, int count) {
            Section s = sections.get(k);
            Section t = sections.get(k + 1);
            double first = states[2 * k];
            double second = states[2 * k + 1];
            double third = states[2 * k + 2];
            double fourth = states[2 * k + 3];
            for (int i = 0; i < count; i++) {
                double x = block[i] + FLOOR;
                double y = s.b0 * x + first;
                first = s.b1 * x + second - s.a1 * y;
                second = s.b2 * x - s.a2 * y;
                y += FLOOR;
                double z = t.b0 * y + third;
                third = t.b1 * y + fourth - t.a1 * z;
                fourth = t.b2 * y - t.a2 * z;
                block[i] = z;
            }
            states[2 * k] = first;
            states[2 * k + 1] = second;
            states[2 * k + 2] = third;
            states[2 * k + 3] = fourth;
        }
    }

    private static IirFilter of(Butterworth design) {
        List<Section> sections = new ArrayList<>();
        for (int k = 0; k < design.getNumBiquads(); k++) {
            Biquad q = design.getBiquad(k);
            double a0 = q.getA0();
            sections.add(new Section(q.getB0() / a0, q.getB1() / a0, q.getB2() / a0, q.getA1() / a0, q.getA2() / a0));
        }
        return new IirFilter(sections);
    }

    private static double belowNyquist(double hertz, double rateHz) {
        if (!(hertz > 0 && hertz < rateHz / 2)) {
            throw new IllegalArgumentException(hertz + " Hz is outside the band of a signal at " + rateHz + " Hz");
        }
        return hertz;
    }

    private static void reverse(double[] x) {
        for (int i = 0, j = x.length - 1; i < j; i++, j--) {
            double kept = x[i];
            x[i] = x[j];
            x[j] = kept;
        }
    }
}
